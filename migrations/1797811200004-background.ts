import type { MigrationInterface } from 'typeorm';

export class Background1797811200004 implements MigrationInterface {
  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
