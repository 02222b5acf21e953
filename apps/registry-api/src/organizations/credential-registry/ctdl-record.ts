import { createHash } from 'node:crypto';
import { parseCtid } from '@app/federation';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { firstText, firstUrl, isNode, type JsonLdNode } from './json-ld.js';

export const MAX_RECORD_BYTES = 5 * 1024 * 1024;
const MAX_NAME_LENGTH = 500;
const ORGANIZATION_TYPE = /^(ceterms:|https?:\/\/purl\.org\/ctdl\/terms\/)((QA)?Credential)?Organization$/;

export interface OrganizationRecord {
  ctid: string;
  name: string;
  legalName: string | null;
  homepage: string | null;
  image: string | null;
  /** A CTDL life-cycle status in lower case, such as `active` or `ceased`. */
  lifeCycleStatus: string | null;
  /** SHA-256 of the record's bytes, in hexadecimal. */
  recordHash: string;
}

/** What a person needs to tell their organization from others of a like name. */
export interface Listing {
  ctid: string;
  name: string;
  homepage: string | null;
  place?: string;
  lifeCycleStatus?: string;
}

/** The nodes of a record that came as a resource, a graph or an envelope; undefined when it is not JSON. */
export function nodesOf(bytes: Uint8Array): JsonLdNode[] | undefined {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
  const resource = isNode(json) && isNode(json.decoded_resource) ? json.decoded_resource : json;
  return [isNode(resource) ? (resource['@graph'] ?? resource) : resource].flat().filter(isNode);
}

export function ctidOf(node: JsonLdNode): string | undefined {
  const ctid = node['ceterms:ctid'];
  return typeof ctid === 'string' ? parseCtid(ctid) : undefined;
}

/** Only the node with the CTID counts: a course's graph can mention an organization of the very same name. */
export function readOrganizationRecord(bytes: Uint8Array, ctid: string): OrganizationRecord {
  const nodes = nodesOf(bytes);
  if (!nodes) {
    throw new RegistryError(
      'credential_registry_unavailable',
      `The record of ${ctid} did not arrive as JSON in UTF-8. Try again later; if it lasts, tell the operator.`,
    );
  }
  const node = nodes.find((candidate) => ctidOf(candidate) === ctid);
  if (!node) {
    throw new RegistryError(
      'record_unusable',
      `The Credential Registry answered with a record that is not that of ${ctid}. Check the CTID, and try again later.`,
    );
  }
  checkIsOrganization(node, ctid);

  const name = firstText(node['ceterms:name']);
  const legalName = firstText(node['ceterms:legalName']);
  if (!name || Math.max(name.length, legalName?.length ?? 0) > MAX_NAME_LENGTH) {
    throw new RegistryError(
      'not_an_organization',
      `The record of ${ctid} needs a name of 1 to ${MAX_NAME_LENGTH} characters. Correct it in the Credential Registry.`,
      { field: 'ctid' },
    );
  }
  return {
    ctid,
    name,
    legalName,
    homepage: firstUrl(node['ceterms:subjectWebpage']),
    image: firstUrl(node['ceterms:image']),
    lifeCycleStatus: lifeCycleOf(node['ceterms:lifeCycleStatusType']),
    recordHash: createHash('sha256').update(bytes).digest('hex'),
  };
}

/** Undefined for a node that could not be onboarded. */
export function listingOf(node: JsonLdNode): Listing | undefined {
  const ctid = ctidOf(node);
  const name = firstText(node['ceterms:name']);
  if (!ctid || !name || name.length > MAX_NAME_LENGTH || !isOrganization(node)) return undefined;
  return {
    ctid,
    name,
    homepage: firstUrl(node['ceterms:subjectWebpage']),
    place: [node['ceterms:address']].flat().filter(isNode).map(placeOf).find(Boolean),
    lifeCycleStatus: lifeCycleOf(node['ceterms:lifeCycleStatusType']) ?? undefined,
  };
}

function placeOf(address: JsonLdNode): string {
  return [address['ceterms:addressLocality'], address['ceterms:addressRegion']]
    .flatMap((part) => firstText(part) ?? [])
    .filter((part) => part.length <= MAX_NAME_LENGTH)
    .join(', ');
}

/** An alignment object's target, or the bare concept: `lifeCycle:Ceased`, in any case or as a full IRI. */
function lifeCycleOf(value: unknown): string | null {
  const inner = (entry: unknown, member: string) =>
    [entry].flat().map((one) => (isNode(one) && member in one ? one[member] : one))[0];
  const concept = inner(inner(value, 'ceterms:targetNode'), '@id');
  return (
    (typeof concept === 'string' && /life_?cycle[:/]([a-z]{1,30})$/i.exec(concept.trim())?.[1]?.toLowerCase()) || null
  );
}

const typesOf = (node: JsonLdNode): string[] => [node['@type']].flat().filter((type) => typeof type === 'string');

const isOrganization = (node: JsonLdNode): boolean => typesOf(node).some((type) => ORGANIZATION_TYPE.test(type));

function checkIsOrganization(node: JsonLdNode, ctid: string): void {
  if (isOrganization(node)) return;
  throw new RegistryError(
    'not_an_organization',
    `${ctid} names a ${firstText(typesOf(node))?.slice(0, 100) ?? 'record without a type'}, not an organization. Use the CTID of the organization itself.`,
    { field: 'ctid' },
  );
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
