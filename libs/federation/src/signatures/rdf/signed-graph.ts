// An RDFC signature covers a graph, not its JSON: a holder can rename `validUntil` to its IRI, move it to a second
// node, or put another node at the top, and the signature still holds. So the content is read from the signed text.
import rdfCanonize, { type Term } from 'rdf-canonize';
import type { JsonObject } from '../../encoding/json.js';
import { signatureInvalid, signatureNotChecked } from '../messages/failures.js';

class GraphNode {
  readonly json: JsonObject = Object.create(null) as JsonObject;
  readonly links: [name: string, to: GraphNode][] = [];
}

/** The node that has this member and that no other such node holds, as JSON in which each member is a list. */
export function readSignedGraph(nquads: string, member: 'issuer' | 'proofPurpose'): JsonObject {
  const candidates = nodesOf(nquads).filter(({ json }) => member in json);
  if (candidates.length === 0) throw signatureInvalid(`The signature does not cover the credential's ${member}.`);
  const held = new Set(candidates.length > 1 ? candidates.flatMap((node) => heldBy(node, member)) : []);
  const [top, ...others] = candidates.filter((node) => !held.has(node));
  if (top && others.length === 0) return top.json;
  throw signatureNotChecked('The signature covers several credentials, and does not show which one holds the others.');
}

function nodesOf(nquads: string): GraphNode[] {
  const nodes = new Map<string, GraphNode>();
  const nodeOf = ({ termType, value }: Term): GraphNode => {
    const name = `${termType} ${value}`;
    const node = nodes.get(name) ?? new GraphNode();
    if (termType === 'NamedNode') node.json['@id'] = value;
    nodes.set(name, node);
    return node;
  };
  // A line at a time, since the parser compares each quad with all before it.
  for (const { subject, predicate, object, graph } of nquads
    .split('\n')
    .flatMap((line) => rdfCanonize.NQuads.parse(line))) {
    if (graph.termType !== 'DefaultGraph') continue;
    const [from, name] = [nodeOf(subject), termOf(predicate.value)];
    const values = (from.json[name] ??= []) as unknown[];
    if (object.termType === 'Literal') {
      values.push(object.language ? { '@value': object.value, '@language': object.language } : object.value);
    } else if (name === 'type') values.push(localName(object.value));
    else {
      const to = nodeOf(object);
      values.push(to.json);
      from.links.push([name, to]);
    }
  }
  return [...nodes.values()];
}

/** An endorsement may have the credential that holds it as its subject. That link holds nothing. */
function heldBy(top: GraphNode, member: string): GraphNode[] {
  const reached = new Set([top]);
  for (const { links } of reached) {
    for (const [name, to] of links) if (name !== 'credentialSubject' || !(member in to.json)) reached.add(to);
  }
  return [...reached].slice(1);
}

/** Open Badges alone has had four IRIs for `achievement`, ending in #Achievement, #achievement-0 and #achievement. */
function termOf(iri: string): string {
  return localName(iri)
    .replace(/^[A-Z@]/, (first) => first.toLowerCase().replace('@', ''))
    .replace(/-\d$/, '');
}

function localName(iri: string): string {
  return iri.slice(Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'), iri.lastIndexOf(':')) + 1);
}
