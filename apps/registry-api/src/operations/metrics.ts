import { Injectable } from '@nestjs/common';
import { Registry } from 'prom-client';

/** What /metrics shows. Each module registers its own figures here. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();
}
