// The baseline: Express, with one query and one ES256 signature for each request, on the registry's own tables.
import express from 'express';
import { generateKeyPair, SignJWT } from 'jose';
import pg from 'pg';
import { issuerStatementClaims } from '../../dist/libs/federation/src/index.js';

const ISSUER = `
  SELECT i.did, i.org_ctid AS ctid, i.valid_from AS "validFrom", i.valid_until AS "validUntil",
    i.registered_at AS "registeredAt", o.name, o.legal_name AS "legalName", o.homepage, o.image,
    o.registry_uri AS "registryUri", k.verification_method AS id, k.jwk
  FROM issuers i JOIN organizations o USING (org_ctid) JOIN issuer_keys k USING (did)
  WHERE i.did = $1 AND i.status = 'active'`;

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });
const { privateKey } = await generateKeyPair('ES256');
const header = { alg: 'ES256', typ: 'entity-statement+jwt', kid: 'baseline' };

express()
  .get('/oidfed/federation_fetch', async (request, response) => {
    // Prepared, so that PostgreSQL's planner is not what holds the baseline back.
    const { rows } = await pool.query({ name: 'issuer', text: ISSUER, values: [request.query.sub] });
    if (rows.length === 0) return response.status(404).json({ error: 'not_found' });
    const keys = rows.map(({ id, jwk }) => ({ id, jwk }));
    const claims = issuerStatementClaims('http://localhost/oidfed', { ...rows[0], keys }, new Date());
    const jwt = await new SignJWT(claims).setProtectedHeader(header).sign(privateKey);
    response.set('access-control-allow-origin', '*').type('application/entity-statement+jwt').send(Buffer.from(jwt));
  })
  .listen(process.env.PORT, '127.0.0.1', () => console.error(`The baseline is ready at port ${process.env.PORT}`));
