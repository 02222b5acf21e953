import type { GlobalOptions } from '../command/command-definition.js';
import { addressOfEnvironment, readConfig } from '../env/config.js';
import { credentialsFor } from './credentials.js';
import { parseAddress } from '../env/address.js';
import { RegistryClient } from './client.js';

/** The registry that a command is meant for: --url, else CE_IIR_URL, else the current environment. */
export async function registryUrl({ url }: GlobalOptions): Promise<string> {
  if (url !== undefined) return parseAddress(url, '--url');
  if (process.env.CE_IIR_URL) return parseAddress(process.env.CE_IIR_URL, 'CE_IIR_URL');
  return addressOfEnvironment(await readConfig());
}

/** A client that signs its requests with CE_TOKEN, or with this registry's `ce login`. */
export async function connect(options: GlobalOptions): Promise<RegistryClient> {
  const url = await registryUrl(options);
  return new RegistryClient(url, await credentialsFor(url));
}

/** A client for public routes, which sends no token. */
export async function connectAnonymously(options: GlobalOptions): Promise<RegistryClient> {
  return new RegistryClient(await registryUrl(options));
}
