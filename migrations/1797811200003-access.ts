import type { MigrationInterface } from 'typeorm';

export class Access1797811200003 implements MigrationInterface {
  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
