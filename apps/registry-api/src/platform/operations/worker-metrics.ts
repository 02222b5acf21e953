// A scrape reaches one worker. That one asks the primary, which asks them all.
import cluster from 'node:cluster';
import { randomUUID } from 'node:crypto';
import { on } from 'node:events';
import { AggregatorRegistry, type Registry } from 'prom-client';

interface Scrape {
  scrape?: string;
  text?: string;
}

/** In a worker, gives the function that reads every worker's figures. */
export function shareWithPrimary(registry: Registry): (() => Promise<string>) | undefined {
  if (!cluster.isWorker) return undefined;
  registry.setDefaultLabels({ worker: process.env.IIR_WORKER_NUMBER });
  AggregatorRegistry.setRegistries(registry);
  // Making one is what has prom-client answer the primary.
  new AggregatorRegistry();
  return async () => {
    const scrape = randomUUID();
    const messages = on(process, 'message') as AsyncIterable<[Scrape]>;
    process.send?.({ scrape });
    for await (const [answer] of messages) {
      if (answer.scrape === scrape) return answer.text ?? registry.metrics();
    }
    return registry.metrics();
  };
}

export function answerScrapes(): void {
  const aggregator = new AggregatorRegistry();
  cluster.on('message', (worker, { scrape }: Scrape) => {
    if (!scrape) return;
    // A worker that is still starting does not answer. The one that asked then shows its own figures.
    void aggregator
      .clusterMetrics()
      .catch(() => undefined)
      .then((text) => worker.send({ scrape, text }, () => undefined));
  });
}
