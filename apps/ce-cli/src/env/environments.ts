import { CeError } from '../command/ce-error.js';
import type { GlobalOptions } from '../command/command-definition.js';
import { parseAddress } from './address.js';
import { confirm } from '../terminal/confirm.js';
import { fields } from '../terminal/layout.js';
import { printResult, warn } from '../terminal/output.js';
import { currentName, environmentNamed, environmentsOf, readConfig, saveConfig, type Config } from './config.js';

interface AddOptions extends GlobalOptions {
  label?: string;
  activate?: boolean;
  publisherBase?: string;
  clientId?: string;
  deviceAuthUrl?: string;
  tokenUrl?: string;
  scopes?: string;
  sslVerify: boolean;
}

export async function listEnvironments(options: GlobalOptions): Promise<void> {
  const config = await readConfig();
  const items = [...environmentsOf(config).keys()].map((name) => summaryOf(config, name));
  const lines = items.map(({ name, current }) => `${current ? '*' : ' '} ${name}`);
  printResult(options, { items }, lines);
}

export async function useEnvironment(options: GlobalOptions, name: string): Promise<void> {
  const config = { ...(await readConfig()), current_environment: name };
  const summary = summaryOf(config, name);
  await saveConfig(config);
  printResult(options, summary, [`Now using ${name} (${summary.url ?? 'no address'}).`]);
  if (process.env.CE_IIR_URL) warn('CE_IIR_URL is set, and comes before the current environment.');
}

export async function showEnvironment(options: GlobalOptions & { verbose?: boolean }, given?: string): Promise<void> {
  const config = await readConfig();
  const name = given ?? currentName(config);
  const summary = summaryOf(config, name);
  const settings = options.verbose ? environmentNamed(config, name) : undefined;
  const stored = Object.entries(settings ?? {}).map(([key, value]) => [key, JSON.stringify(value)] as const);
  const shown = { Name: name, Label: summary.label, Registry: summary.url, Current: summary.current ? 'yes' : 'no' };
  printResult(options, { ...summary, settings }, fields({ ...shown, ...Object.fromEntries(stored) }));
}

export async function addEnvironment(options: AddOptions, name: string): Promise<void> {
  if (!/^[\p{L}\p{N}][\p{L}\p{N}._-]{0,39}$/u.test(name)) {
    throw new CeError('usage', 'A name has up to 40 letters, digits, dots, dashes and underscores, such as "state".');
  }
  const config = await readConfig();
  const existing = environmentsOf(config).get(name);
  const address = options.publisherBase ?? options.url;
  if (address === undefined && !existing) {
    throw new CeError('usage', `Give the registry's address: ce env add ${name} --url https://registry.example`);
  }
  const changes = Object.entries({
    label: options.label,
    publisher_base: address === undefined ? undefined : parseAddress(address, 'The address'),
    client_id: options.clientId,
    device_auth_url: options.deviceAuthUrl,
    token_url: options.tokenUrl,
    scopes: options.scopes,
    ssl_verify: options.sslVerify ? undefined : false,
  }).filter(([, value]) => value !== undefined);
  config.environments = { ...config.environments, [name]: { ...existing, ...Object.fromEntries(changes) } };
  // As in the official tool, an environment becomes current when none was chosen before.
  if (options.activate || !config.current_environment) config.current_environment = name;
  await saveConfig(config);

  const summary = summaryOf(config, name);
  const next = summary.current ? 'It is the current environment.' : `Choose it with "ce env use ${name}".`;
  printResult(options, summary, [`${existing ? 'Changed' : 'Added'} ${name}. ${next}`]);
  if (!options.sslVerify) warn('ce always checks certificates. NODE_EXTRA_CA_CERTS makes it trust your own authority.');
}

export async function removeEnvironment(options: GlobalOptions & { yes?: boolean }, name: string): Promise<void> {
  const config = await readConfig();
  environmentNamed(config, name);
  if (!config.environments || !Object.hasOwn(config.environments, name)) {
    throw new CeError('usage', `The environment "${name}" is built in, and cannot be removed.`);
  }
  await confirm(`Remove the environment "${name}"?`, options);
  delete config.environments[name];
  if (config.current_environment === name) config.current_environment = Object.keys(config.environments)[0] ?? null;
  await saveConfig(config);
  const current = currentName(config);
  printResult(options, { removed: name, current }, [`Removed ${name}. The current environment is ${current}.`]);
}

function summaryOf(config: Config, name: string): { name: string; label?: string; url?: string; current: boolean } {
  const { label, publisher_base: url } = environmentNamed(config, name);
  return {
    name,
    label: typeof label === 'string' ? label : undefined,
    url: typeof url === 'string' ? url : undefined,
    current: name === currentName(config),
  };
}
