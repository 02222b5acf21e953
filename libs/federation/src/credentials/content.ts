import { asList, asObject, asText, excerpt, isObject, type JsonObject } from '../encoding/json.js';
import { readTime } from './credential-time.js';

/** What a credential says. Any member may be one value or a list of them, as JSON-LD allows. */
export interface Content {
  id?: string;
  /** One, unless a JWT's `iss` disagrees, or another credential inside it has the same id. */
  issuers: string[];
  issuerNames: string[];
  title?: string;
  learner?: string;
  issuedAt?: Date;
  /** The first date of issue, or start, that was given and cannot be read. */
  unreadableDate?: unknown;
  signedAt?: Date;
  /** The latest of its starts. */
  validFrom?: Date;
  /** As written, since one that cannot be read must not pass for none. */
  ends: unknown[];
  statuses: unknown[];
  subject: JsonObject;
  /** How many credentials it carries, as a Comprehensive Learner Record does. */
  innerCredentials: number;
}

/** `claims` are those of the JWT around the document, and `proof` the options of the proof in it. */
export function readContent(document: JsonObject, claims: JsonObject, proof: JsonObject): Content {
  const subjects = asList(document.credentialSubject).map(asObject);
  // An SD-JWT VC has its subject's claims at the top.
  const [subject = 'vct' in document ? { ...document, name: undefined } : {}] = subjects;
  const issuers = [...asList(document.issuer), ...asList(claims.iss)];
  const starts = [document.issuanceDate, document.validFrom, claims.nbf];
  const signings = [claims.iat, proof.created];
  return {
    id: idOf(document) ?? asText(claims.jti),
    issuers: [...new Set(issuers.flatMap((issuer) => idOf(issuer) ?? []))],
    issuerNames: issuers.flatMap((issuer) => textsOf(asObject(issuer).name)),
    title: titleOf(document, subject),
    learner: learnerOf(subject),
    issuedAt: [...starts, ...signings].map(latest).find(Boolean),
    unreadableDate: [...starts, ...signings].flatMap(asList).find((time) => !readTime(time)),
    signedAt: latest(signings.flatMap(asList)),
    validFrom: latest(starts.flatMap(asList)),
    ends: [document.expirationDate, document.validUntil, claims.exp, proof.expires, proof.expiration].flatMap(asList),
    // The Token Status List of a JWT is an object; a `status` that is text is a claim like any other.
    statuses: [...asList(document.credentialStatus), ...asList(claims.status).filter(isObject)],
    subject,
    innerCredentials: [document, ...subjects].flatMap((node) => asList(node.verifiableCredential)).length,
  };
}

export function idOf(value: unknown): string | undefined {
  return asText(value) ?? asText(asObject(value).id ?? asObject(value)['@id']);
}

/** Each text of a member: those with no language first, then the English ones. */
export function textsOf(member: unknown): string[] {
  const rank = (value: unknown) =>
    isObject(value) ? (asText(value['@language'])?.toLowerCase().startsWith('en') ? 1 : 2) : 0;
  return asList(member)
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap((value) => asText(value) ?? asText(asObject(value)['@value']) ?? []);
}

function latest(member: unknown): Date | undefined {
  return asList(member)
    .flatMap((time) => readTime(time) ?? [])
    .toSorted((a, b) => b.getTime() - a.getTime())[0];
}

function firstText(...members: unknown[]): string | undefined {
  const [text] = members.flatMap(textsOf);
  return text && excerpt(text);
}

function titleOf(document: JsonObject, { achievement, hasCredential, degree }: JsonObject): string | undefined {
  const awarded = [achievement, hasCredential, degree].flatMap(asList).map((node) => asObject(node).name);
  return firstText(document.name, ...awarded.slice(0, 3));
}

function learnerOf(subject: JsonObject): string | undefined {
  // Open Badges 3.0, section B.1.12: `identityHash` is the plain text when `hashed` is false.
  const plain = asList(subject.identifier)
    .map(asObject)
    .filter(({ hashed }) => asList(hashed).some((value) => value === false || value === 'false'));
  const identifier = (type: string) => plain.find((one) => textsOf(one.identityType).includes(type))?.identityHash;
  const parts = [firstText(subject.givenName, subject.given_name), firstText(subject.familyName, subject.family_name)];
  return firstText(
    subject.name,
    subject.fullName,
    identifier('name'),
    parts.join(' ').trim(),
    identifier('emailAddress'),
  );
}
