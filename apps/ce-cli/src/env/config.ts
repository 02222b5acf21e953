import { CeError } from '../command/ce-error.js';
import { parseAddress } from './address.js';
import { configPath, readIfPresent, savePrivately } from './config-folder.js';

const FILE = 'config.json';
const BUILT_IN_NAME = 'local';
const BUILT_IN: Environment = { label: 'This machine', publisher_base: 'http://localhost:3000' };

/** The file is the official tool's too, so it keeps that tool's names, and members that we do not know. */
export interface Environment {
  publisher_base?: unknown;
  [setting: string]: unknown;
}

export interface Config {
  current_environment?: string | null;
  environments?: Record<string, Environment> | null;
}

export async function readConfig(): Promise<Config> {
  const path = configPath(FILE);
  const bytes = await readIfPresent(path);
  if (!bytes) return {};
  const { decodeText } = await import('../files/decode-text.js');
  const config = parseConfig(decodeText(bytes));
  if (config) return config;
  throw new CeError('usage', `${path} is not the JSON of a ce configuration. Mend it, or move it away.`, 'bad_config');
}

export function parseConfig(text: string): Config | undefined {
  let config: unknown;
  try {
    config = JSON.parse(text.trim() || '{}');
  } catch {
    return undefined;
  }
  if (!isObject(config) || typeof (config.current_environment ?? '') !== 'string') return undefined;
  const environments = config.environments ?? {};
  return isObject(environments) && Object.values(environments).every(isObject) ? config : undefined;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function saveConfig(config: Config): Promise<void> {
  return savePrivately(configPath(FILE), config);
}

export function environmentsOf(config: Config): Map<string, Environment> {
  return new Map([[BUILT_IN_NAME, BUILT_IN], ...Object.entries(config.environments ?? {})]);
}

export function currentName(config: Config): string {
  return config.current_environment || BUILT_IN_NAME;
}

export function environmentNamed(config: Config, name: string): Environment {
  const environments = environmentsOf(config);
  const environment = environments.get(name);
  if (environment) return environment;
  throw new CeError(
    'usage',
    `There is no environment "${name}". Choose one of ${[...environments.keys()].join(', ')} with "ce env use", ` +
      `or add it with "ce env add ${name} --url ORIGIN".`,
    'unknown_environment',
  );
}

export function addressOfEnvironment(config: Config, name = currentName(config)): string {
  const address = environmentNamed(config, name).publisher_base;
  return parseAddress(typeof address === 'string' ? address : '', `The address of the environment "${name}"`);
}
