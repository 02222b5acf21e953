import type { default as OidcProvider, KoaContextWithOIDC } from 'oidc-provider';
import type { DataSource } from 'typeorm';
import { isDatabaseUnavailable } from '../../../platform/database/availability.js';
import { log } from '../../../platform/operations/log.js';
import type { SecretBox } from '../../../platform/settings/secret-box.js';
import type { Accounts } from '../accounts/accounts.js';
import { builtInIssuer } from '../realm/realm.js';
import { configuration } from './configuration.js';
import { Provider } from './oidc-library.js';
import type { Keys } from './provider-keys.js';
import { ProviderPages } from './provider-pages.js';
import { StateStore } from './state-store.js';

interface Parts {
  publicUrl: string;
  keys: Keys;
  accounts: Accounts;
  dataSource: DataSource;
  secretBox: SecretBox;
}

/** Import this file only when someone signs in: a server that answers lookups alone never loads the library. */
export function createProvider({ publicUrl, keys, accounts, dataSource, secretBox }: Parts): OidcProvider {
  const pages = new ProviderPages(accounts);
  const provider = new Provider(builtInIssuer(publicUrl), {
    ...configuration(publicUrl, keys, accounts, pages),
    adapter: (kind: string) => new StateStore(kind, dataSource, secretBox),
  });
  // The X-Forwarded headers that it sees are ours, made from IIR_PUBLIC_URL.
  provider.proxy = true;

  const report = (context: KoaContextWithOIDC, error: unknown): void => {
    if (!isDatabaseUnavailable(error)) return log.error({ err: error }, 'sign-in failed');
    context.status = 503;
    context.set('retry-after', '2');
  };
  provider.on('server_error', report);
  // Koa would print its errors, which are those of broken connections, to the terminal.
  provider.silent = true;

  provider.use(async (context: KoaContextWithOIDC, next) => {
    try {
      await next();
      await pages.replaceScriptedPage(context);
    } catch (error) {
      context.status = 500;
      report(context, error);
      pages.failed(context, { error: 'server_error' });
    }
  });
  return provider;
}
