import type { Registry } from '../support/registry.js';

export const tokenOf = (link: string) => new URL(link).hash.slice(1);

/** The token of the first-operator link that this server printed at its start, if it printed one. */
export const firstOperatorToken = (registry: Registry) => /\/invitation#([\w-]+)/.exec(registry.output())?.[1];
