// node examples/verify-issuer DID-OR-CTID [REGISTRY] [ANCHOR-KEY]
import { verifyIssuer } from 'issuer-identity-registry/federation';

const [subject, registry = 'http://localhost:3000', anchorKey] = process.argv.slice(2);
const { outcome, summary, issuer, checks } = await verifyIssuer(subject, { registry, anchorKey });

console.log(`${outcome}: ${summary}`);
if (issuer) console.log(`${issuer.did} belongs to ${issuer.legalName ?? issuer.name} (${issuer.ctid})`);
for (const { status, title } of checks) console.log(`  ${status.padEnd(7)} ${title}`);
process.exitCode = outcome === 'trusted' ? 0 : 1;
