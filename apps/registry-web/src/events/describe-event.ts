import type { PublicEvent } from '../api/types.js';
import { formatDay } from '../text/dates.js';
import { isolate, isolateWithin } from '../text/isolate.js';
import { methodName } from '../text/method-name.js';
import type { Tone } from '../ui/notice.js';

interface Description {
  title: string;
  tone?: Tone;
  details: string[];
}

const TITLES: Record<string, [string, Tone?]> = {
  'issuer.registered': ['Registered', 'good'],
  'issuer.updated': ['Updated'],
  'issuer.revoked': ['Revoked', 'bad'],
  'issuer.suspended': ['Suspended', 'bad'],
  'issuer.reinstated': ['Reinstated', 'good'],
  'issuer.warning': ['Warning raised', 'caution'],
  'issuer.warning_cleared': ['Warning cleared'],
  'signing_link.created': ['Signing handed over by a link'],
  'signing_link.withdrawn': ['Signing link withdrawn'],
  'signing_link.completed': ['Registration completed by a signing link', 'good'],
};

const text = (value: unknown): string => (typeof value === 'string' ? value : '');

function keyLines(verb: string, keys: unknown): string[] {
  const list = (Array.isArray(keys) ? keys : []) as { verificationMethod?: unknown }[];
  return list.map(({ verificationMethod }) => `${verb} ${methodName(text(verificationMethod))}`);
}

/** An event in words. One of a type that this page does not know is named from its type. */
export function describeEvent({ type, reason, data }: PublicEvent): Description {
  const spelled = type.replace(/[._]/g, ' ');
  const [title, tone] = TITLES[type] ?? [spelled.charAt(0).toUpperCase() + spelled.slice(1)];
  const changed = (aspect: string): boolean => Array.isArray(data.changed) && data.changed.includes(aspect);
  const date = (label: string, name: string): string =>
    text(data[name]) ? `${label}: ${formatDay(text(data[name]))}` : changed(name) ? `${label} was cleared` : '';

  const details = [
    ...keyLines('Added the key', data.added),
    ...keyLines('Retired the key', data.retired),
    date('Valid From', 'validFrom'),
    date('Valid Until', 'validUntil'),
    changed('logo') && (data.logoHash ? 'New logo' : 'The logo was removed'),
    changed('organization') && 'The organization’s details changed',
    text(data.name) && `Name: ${isolate(text(data.name))}`,
    data.scope === 'organization' && 'Together with its organization',
    isolateWithin(text(data.detail)),
    reason && `Reason: ${reason}`,
  ];
  return { title: data.restored ? 'Restored' : title, tone, details: details.filter((line): line is string => !!line) };
}
