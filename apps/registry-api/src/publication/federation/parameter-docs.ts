export const DID_EXAMPLE = 'did:web:college.example';
export const MARK_TYPE_EXAMPLE = 'https://registry.example/oidfed/trust-marks/verified-issuer';

export const SUB = {
  description: 'A DID, as it is or percent-encoded once. A #fragment is ignored.',
  example: DID_EXAMPLE,
};

export const LIST_FILTERS = {
  ctid: { description: "Keeps this organization's DIDs." },
  entity_type: { description: 'Repeatable. Keeps issuers with any of these types; all have `federation_entity`.' },
  trust_marked: { description: 'Every served issuer has the trust mark.', type: 'boolean' },
  trust_mark_type: { description: 'Repeatable. Keeps issuers with any of these marks.' },
  intermediate: { description: 'No issuer is an intermediate, so `true` keeps none.', type: 'boolean' },
};

export const DID_LIST = { type: 'array', items: { type: 'string' }, example: [DID_EXAMPLE] };
