import { parseCtid } from '@app/federation';
import { flag, invalid } from './parameters.js';

/** The members of every statement's `metadata`. */
const ENTITY_TYPES = [
  'federation_entity',
  'institution_additional_information',
  'credential_registry_entity',
  'issuer_identity',
];

/**
 * OpenID Federation 1.0, section 8.2. Every served issuer is a leaf with the same entity types and the one trust mark,
 * so each standard filter keeps all of them or none.
 */
export function readListFilters(parameters: URLSearchParams, markType: string): { keepsNone: boolean; ctid?: string } {
  const excludes = (name: string, held: string[]): boolean => {
    const wanted = parameters.getAll(name).filter(Boolean);
    return wanted.length > 0 && !wanted.some((value) => held.includes(value));
  };
  flag(parameters, 'trust_marked');
  const keepsNone =
    flag(parameters, 'intermediate') ||
    excludes('entity_type', ENTITY_TYPES) ||
    excludes('trust_mark_type', [markType]);

  const [given, ...more] = parameters.getAll('ctid');
  if (given === undefined) return { keepsNone };
  const ctid = parseCtid(given);
  if (!ctid || more.length > 0) throw invalid('ctid must be one CTID: "ce-" and 8-4-4-4-12 hexadecimal digits.');
  return { keepsNone, ctid };
}
