// Generated from /swagger/registry.json by `npm run api-types`. Do not edit.

export interface paths {
  '/api/v1/anchor': {
    get: {
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Anchor'] } };
      };
    };
  };
  '/api/v1/anchor/rotate-key': {
    post: {
      requestBody: { content: { 'application/json': { compromised?: boolean | null } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['KeyRotation'] };
        };
      };
    };
  };
  '/api/v1/batches/challenges': {
    post: {
      requestBody: {
        content: {
          'application/json': { rows: { ctid: string; did: string; verificationMethods?: string[] | null }[] };
        };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              results: (
                | { value: { challenges: components['schemas']['Challenge'][] } }
                | { problem: components['schemas']['Problem'] }
              )[];
            };
          };
        };
      };
    };
  };
  '/api/v1/batches/checks': {
    post: {
      requestBody: { content: { 'application/json': { dryRun?: boolean; rows: { ctid: string; did: string }[] } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              results: (
                | {
                    value: {
                      did: string;
                      issuer?: {
                        ctid: string;
                        retiredThumbprints: string[];
                        status: 'active' | 'revoked' | 'suspended' | 'unproven';
                        thumbprints: string[];
                        validFrom?: string;
                        validUntil?: string;
                        verificationMethods: string[];
                      };
                      verificationMethods: {
                        algorithm?: string;
                        id: string;
                        publicKeyJwk?: { [key: string]: string };
                        reason?: string;
                        thumbprint?: string;
                        usable: boolean;
                        warning?: string;
                      }[];
                      warnings: string[];
                    };
                  }
                | { problem: components['schemas']['Problem'] }
              )[];
            };
          };
        };
      };
    };
  };
  '/api/v1/batches/issuer-updates': {
    post: {
      requestBody: {
        content: {
          'application/json': {
            rows: { did: string; logo?: string | null; validFrom?: string | null; validUntil?: string | null }[];
          };
        };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              results: (
                | { value: { did: string; outcome: 'updated' | 'unchanged' } }
                | { problem: components['schemas']['Problem'] }
              )[];
            };
          };
        };
      };
    };
  };
  '/api/v1/batches/issuers': {
    post: {
      requestBody: {
        content: {
          'application/json': {
            rows: {
              ctid: string;
              did: string;
              logo?: string | null;
              restore?: boolean | null;
              validFrom?: string | null;
              validUntil?: string | null;
            }[];
          };
        };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              results: (
                | { value: { did: string; outcome: 'registered' | 'keys_added' } }
                | { problem: components['schemas']['Problem'] }
              )[];
            };
          };
        };
      };
    };
  };
  '/api/v1/batches/organizations': {
    post: {
      requestBody: {
        content: { 'application/json': { dryRun?: boolean; rows: { ctid: string; legalName?: string | null }[] } };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              results: (
                | {
                    value: {
                      created: boolean;
                      ctid: string;
                      homepage: string | null;
                      image: string | null;
                      legalName: string;
                      lifeCycleStatus?: string;
                      name: string;
                      pendingName?: string;
                      registryUri: string;
                      role?: 'admin' | 'member';
                      status: 'approved' | 'pending' | 'suspended';
                      suspensionReason?: 'retired' | 'superseded' | 'compromised' | 'policy';
                    };
                  }
                | { problem: components['schemas']['Problem'] }
              )[];
            };
          };
        };
      };
    };
  };
  '/api/v1/batches/proofs': {
    post: {
      requestBody: { content: { 'application/json': { dryRun?: boolean; rows: { jwt: string }[] } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              results: (
                | { value: { did: string; status: 'verified'; verificationMethod: string } }
                | { problem: components['schemas']['Problem'] }
              )[];
            };
          };
        };
      };
    };
  };
  '/api/v1/challenges': {
    post: {
      requestBody: {
        content: { 'application/json': { ctid: string; did: string; verificationMethods?: string[] | null } };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { challenges: components['schemas']['Challenge'][] } };
        };
      };
    };
  };
  '/api/v1/dids/resolve': {
    get: {
      parameters: { query: { did: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['Resolution'] };
        };
      };
    };
  };
  '/api/v1/events': {
    get: {
      parameters: { query?: { ctid?: string; cursor?: string; did?: string; limit?: number } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['Event'][]; nextCursor?: string } };
        };
      };
    };
  };
  '/api/v1/invitations/accept': {
    post: {
      requestBody: { content: { 'application/json': { token: string } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { ctid?: string; name?: string; role: 'operator' | 'admin' | 'member' } };
        };
      };
    };
  };
  '/api/v1/issuer-counts': {
    get: {
      parameters: { query?: { q?: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['IssuerCounts'] };
        };
      };
    };
  };
  '/api/v1/issuers': {
    get: {
      parameters: { query?: { ctid?: string; cursor?: string; limit?: number; q?: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['IssuerSummary'][]; nextCursor?: string } };
        };
      };
    };
    post: {
      requestBody: {
        content: {
          'application/json': {
            ctid: string;
            did: string;
            logo?: string | null;
            restore?: boolean | null;
            validFrom?: string | null;
            validUntil?: string | null;
          };
        };
      };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Issuer'] } };
        201: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Issuer'] } };
      };
    };
  };
  '/api/v1/issuers/{did}': {
    get: {
      parameters: { path: { did: string } };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Issuer'] } };
      };
    };
    patch: {
      parameters: { path: { did: string } };
      requestBody: {
        content: {
          'application/json': { logo?: string | null; validFrom?: string | null; validUntil?: string | null };
        };
      };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Issuer'] } };
      };
    };
  };
  '/api/v1/issuers/{did}/history': {
    get: {
      parameters: { query?: { cursor?: string; limit?: number }; path: { did: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['PublicEvent'][]; nextCursor?: string } };
        };
      };
    };
  };
  '/api/v1/issuers/{did}/logo': {
    get: { parameters: { path: { did: string } }; responses: { 200: { headers: { [name: string]: unknown } } } };
  };
  '/api/v1/issuers/{did}/reinstate': {
    post: {
      parameters: { path: { did: string } };
      requestBody: { content: { 'application/json': { note?: string | null } } };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Issuer'] } };
      };
    };
  };
  '/api/v1/issuers/{did}/remove-key': {
    post: {
      parameters: { path: { did: string } };
      requestBody: {
        content: {
          'application/json': {
            note?: string | null;
            reason: 'retired' | 'superseded' | 'compromised' | 'policy';
            thumbprint?: string | null;
            verificationMethod?: string | null;
          };
        };
      };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Issuer'] } };
      };
    };
  };
  '/api/v1/issuers/{did}/revoke': {
    post: {
      parameters: { path: { did: string } };
      requestBody: {
        content: {
          'application/json': { note?: string | null; reason: 'retired' | 'superseded' | 'compromised' | 'policy' };
        };
      };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Issuer'] } };
      };
    };
  };
  '/api/v1/issuers/{did}/suspend': {
    post: {
      parameters: { path: { did: string } };
      requestBody: {
        content: {
          'application/json': { note?: string | null; reason: 'retired' | 'superseded' | 'compromised' | 'policy' };
        };
      };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Issuer'] } };
      };
    };
  };
  '/api/v1/me': {
    get: {
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Me'] } };
      };
    };
    patch: {
      requestBody: {
        content: {
          'application/json': {
            currentPassword?: string | null;
            email?: string | null;
            name?: string | null;
            notices?: boolean | null;
          };
        };
      };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Me'] } };
      };
    };
  };
  '/api/v1/me/attention': {
    get: {
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['AttentionItem'][] } };
        };
      };
    };
  };
  '/api/v1/me/confirm-address': {
    post: {
      requestBody: { content: { 'application/json': { token: string } } };
      responses: { 204: { headers: { [name: string]: unknown } } };
    };
  };
  '/api/v1/me/confirmation-mail': {
    post: {
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': { mailed: boolean } } };
      };
    };
  };
  '/api/v1/me/password': {
    post: {
      requestBody: { content: { 'application/json': { currentPassword: string; newPassword: string } } };
      responses: { 204: { headers: { [name: string]: unknown } } };
    };
  };
  '/api/v1/onboarding-requests': {
    get: {
      parameters: {
        query?: {
          cursor?: string;
          limit?: number;
          mine?: 'true' | 'false';
          status?: 'pending' | 'approved' | 'declined';
        };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['OnboardingRequest'][]; nextCursor?: string } };
        };
      };
    };
  };
  '/api/v1/onboarding-requests/{id}/approve': {
    post: {
      parameters: { path: { id: string } };
      requestBody: { content: { 'application/json': { note?: string | null } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['OnboardingRequest'] };
        };
      };
    };
  };
  '/api/v1/onboarding-requests/{id}/decline': {
    post: {
      parameters: { path: { id: string } };
      requestBody: { content: { 'application/json': { note?: string | null } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['OnboardingRequest'] };
        };
      };
    };
  };
  '/api/v1/organization-search': {
    get: {
      parameters: { query: { q: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['OrganizationSearch'] };
        };
      };
    };
  };
  '/api/v1/organizations': {
    get: {
      parameters: { query?: { cursor?: string; limit?: number; only?: 'suspended' | 'renamed' | 'ended'; q?: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['Organization'][]; nextCursor?: string } };
        };
      };
    };
    post: {
      requestBody: { content: { 'application/json': { ctid: string; legalName?: string | null } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              ctid: string;
              homepage: string | null;
              id?: string;
              image: string | null;
              legalName: string;
              lifeCycleStatus?: string;
              name: string;
              pendingName?: string;
              registryUri: string;
              role?: 'admin' | 'member';
              status: 'approved' | 'pending' | 'suspended';
              suspensionReason?: 'retired' | 'superseded' | 'compromised' | 'policy';
            };
          };
        };
        201: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              ctid: string;
              homepage: string | null;
              id?: string;
              image: string | null;
              legalName: string;
              lifeCycleStatus?: string;
              name: string;
              pendingName?: string;
              registryUri: string;
              role?: 'admin' | 'member';
              status: 'approved' | 'pending' | 'suspended';
              suspensionReason?: 'retired' | 'superseded' | 'compromised' | 'policy';
            };
          };
        };
      };
    };
  };
  '/api/v1/organizations/{ctid}': {
    get: {
      parameters: { path: { ctid: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['Organization'] };
        };
      };
    };
    patch: {
      parameters: { path: { ctid: string } };
      requestBody: { content: { 'application/json': { legalName: string } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['Organization'] };
        };
      };
    };
  };
  '/api/v1/organizations/{ctid}/accept-name': {
    post: {
      parameters: { path: { ctid: string } };
      requestBody: { content: { 'application/json': { name?: string | null } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['Organization'] };
        };
      };
    };
  };
  '/api/v1/organizations/{ctid}/invitations': {
    get: {
      parameters: { query?: { cursor?: string; limit?: number }; path: { ctid: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['Invitation'][]; nextCursor?: string } };
        };
      };
    };
    post: {
      parameters: { path: { ctid: string } };
      requestBody: {
        content: {
          'application/json': { email?: string | null; label?: string | null; role?: 'admin' | 'member' | null };
        };
      };
      responses: {
        201: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              createdAt: string;
              expiresAt: string;
              id: string;
              label?: string;
              link: string;
              mailed?: boolean;
              role: 'admin' | 'member';
            };
          };
        };
      };
    };
  };
  '/api/v1/organizations/{ctid}/invitations/{id}': {
    delete: {
      parameters: { path: { ctid: string; id: string } };
      responses: { 204: { headers: { [name: string]: unknown } } };
    };
  };
  '/api/v1/organizations/{ctid}/issuers': {
    get: {
      parameters: { query?: { cursor?: string; limit?: number }; path: { ctid: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['IssuerSummary'][]; nextCursor?: string } };
        };
      };
    };
  };
  '/api/v1/organizations/{ctid}/members': {
    get: {
      parameters: { query?: { cursor?: string; limit?: number }; path: { ctid: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['Member'][]; nextCursor?: string } };
        };
      };
    };
  };
  '/api/v1/organizations/{ctid}/members/{personId}': {
    delete: {
      parameters: { path: { ctid: string; personId: string } };
      responses: { 204: { headers: { [name: string]: unknown } } };
    };
    patch: {
      parameters: { path: { ctid: string; personId: string } };
      requestBody: { content: { 'application/json': { role: 'admin' | 'member' } } };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Member'] } };
      };
    };
  };
  '/api/v1/organizations/{ctid}/registrations': {
    get: {
      parameters: {
        query?: { cursor?: string; did?: string; limit?: number; only?: 'new' | 'keys' };
        path: { ctid: string };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': { items: components['schemas']['UnfinishedRegistration'][]; nextCursor?: string };
          };
        };
      };
    };
  };
  '/api/v1/organizations/{ctid}/registrations/{did}': {
    delete: {
      parameters: { path: { ctid: string; did: string } };
      responses: { 204: { headers: { [name: string]: unknown } } };
    };
  };
  '/api/v1/organizations/{ctid}/reinstate': {
    post: {
      parameters: { path: { ctid: string } };
      requestBody: { content: { 'application/json': { note?: string | null } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['Organization'] };
        };
      };
    };
  };
  '/api/v1/organizations/{ctid}/signing-links': {
    get: {
      parameters: { query?: { cursor?: string; did?: string; limit?: number }; path: { ctid: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['SigningLink'][]; nextCursor?: string } };
        };
      };
    };
    post: {
      parameters: { path: { ctid: string } };
      requestBody: {
        content: {
          'application/json': {
            did: string;
            logo?: string | null;
            restore?: boolean | null;
            validFrom?: string | null;
            validUntil?: string | null;
          };
        };
      };
      responses: {
        201: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              completedAt?: string;
              createdAt: string;
              did: string;
              expiresAt: string;
              id: string;
              kind: 'new' | 'restore' | 'add_keys';
              link: string;
              makerName: string;
              status: 'open' | 'completed' | 'expired';
              validFrom?: string;
              validUntil?: string;
            };
          };
        };
      };
    };
  };
  '/api/v1/organizations/{ctid}/signing-links/{id}': {
    delete: {
      parameters: { path: { ctid: string; id: string } };
      responses: { 204: { headers: { [name: string]: unknown } } };
    };
  };
  '/api/v1/organizations/{ctid}/suspend': {
    post: {
      parameters: { path: { ctid: string } };
      requestBody: {
        content: {
          'application/json': { note?: string | null; reason: 'retired' | 'superseded' | 'compromised' | 'policy' };
        };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['Organization'] };
        };
      };
    };
  };
  '/api/v1/peers': {
    get: {
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['Peer'][] } };
        };
      };
    };
    post: {
      requestBody: { content: { 'application/json': { entityId: string; name?: string | null } } };
      responses: {
        201: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Peer'] } };
      };
    };
  };
  '/api/v1/peers/{id}': {
    delete: { parameters: { path: { id: string } }; responses: { 204: { headers: { [name: string]: unknown } } } };
  };
  '/api/v1/people': {
    get: {
      parameters: { query?: { cursor?: string; limit?: number; q?: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['Person'][]; nextCursor?: string } };
        };
      };
    };
  };
  '/api/v1/people/{id}': {
    patch: {
      parameters: { path: { id: string } };
      requestBody: { content: { 'application/json': { disabled?: boolean | null; operator?: boolean | null } } };
      responses: {
        200: { headers: { [name: string]: unknown }; content: { 'application/json': components['schemas']['Person'] } };
      };
    };
  };
  '/api/v1/people/{id}/password-reset': {
    post: {
      parameters: { path: { id: string } };
      responses: {
        201: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { expiresAt: string; link: string } };
        };
      };
    };
  };
  '/api/v1/proofs': {
    post: {
      requestBody: { content: { 'application/json': { jwt: string } } };
      responses: {
        201: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { did: string; status: 'verified'; verificationMethod: string } };
        };
      };
    };
  };
  '/api/v1/records/{ctid}': {
    get: {
      parameters: { path: { ctid: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['OrganizationRecord'] };
        };
      };
    };
  };
  '/api/v1/registration-actions': {
    get: {
      parameters: {
        query?: { cursor?: string; limit?: number; status?: 'waiting' | 'published' | 'failed' | 'withheld' };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              assistantConfigured: boolean;
              counts: { failed: number; published: number; waiting: number; withheld?: number };
              items: components['schemas']['RegistrationAction'][];
              nextCursor?: string;
              waitingBecause?: string;
            };
          };
        };
      };
    };
  };
  '/api/v1/registration-actions/{id}/retry': {
    post: {
      parameters: { path: { id: string } };
      responses: {
        202: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['RegistrationAction'] };
        };
      };
    };
  };
  '/api/v1/registration-actions/retry': {
    post: {
      responses: {
        202: { headers: { [name: string]: unknown }; content: { 'application/json': { retried: number } } };
      };
    };
  };
  '/api/v1/sign-in': {
    get: {
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['SignInOptions'] };
        };
      };
    };
  };
  '/api/v1/signing-links/complete': {
    post: {
      requestBody: { content: { 'application/json': { jwts: string[]; token: string } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': { did: string; outcome: 'registered' | 'keys_added'; verificationMethods: string[] };
          };
        };
      };
    };
  };
  '/api/v1/signing-links/open': {
    post: {
      requestBody: { content: { 'application/json': { token: string } } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['OpenedSigningLink'] };
        };
      };
    };
  };
  '/api/v1/tokens': {
    get: {
      parameters: { query?: { ctid?: string; cursor?: string; limit?: number } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['ApiToken'][]; nextCursor?: string } };
        };
      };
    };
    post: {
      requestBody: { content: { 'application/json': { ctids: string[]; name: string } } };
      responses: {
        201: {
          headers: { [name: string]: unknown };
          content: {
            'application/json': {
              createdAt: string;
              createdBy?: string;
              ctids: string[];
              id: string;
              lastUsedAt?: string;
              name: string;
              token: string;
            };
          };
        };
      };
    };
  };
  '/api/v1/tokens/{id}': {
    delete: { parameters: { path: { id: string } }; responses: { 204: { headers: { [name: string]: unknown } } } };
  };
  '/api/v1/webhooks': {
    get: {
      parameters: { query?: { ctid?: string; cursor?: string; limit?: number } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['Webhook'][]; nextCursor?: string } };
        };
      };
    };
    post: {
      requestBody: { content: { 'application/json': { ctid?: string | null; url: string } } };
      responses: {
        201: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['NewWebhook'] };
        };
      };
    };
  };
  '/api/v1/webhooks/{id}': {
    delete: { parameters: { path: { id: string } }; responses: { 204: { headers: { [name: string]: unknown } } } };
  };
  '/api/v1/webhooks/{id}/deliveries': {
    get: {
      parameters: {
        query?: { cursor?: string; limit?: number; status?: 'waiting' | 'delivered' | 'failed' };
        path: { id: string };
      };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: components['schemas']['Delivery'][]; nextCursor?: string } };
        };
      };
    };
  };
  '/api/v1/webhooks/{id}/deliveries/{deliveryId}/redeliver': {
    post: {
      parameters: { path: { deliveryId: string; id: string } };
      responses: {
        202: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['Delivery'] };
        };
      };
    };
  };
  '/api/v1/webhooks/{id}/enable': {
    post: {
      parameters: { path: { id: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['Webhook'] };
        };
      };
    };
  };
  '/api/v1/webhooks/{id}/test': {
    post: {
      parameters: { path: { id: string } };
      responses: {
        202: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['Delivery'] };
        };
      };
    };
  };
  '/log/changes': {
    get: {
      parameters: { query: { sub: string } };
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': { items: { event: string; index: number; url: string }[] } };
        };
      };
    };
  };
  '/log/status': {
    get: {
      responses: {
        200: {
          headers: { [name: string]: unknown };
          content: { 'application/json': components['schemas']['LogStatus'] };
        };
      };
    };
  };
}
export interface components {
  schemas: {
    Anchor: {
      ctid: string;
      did: string;
      entityId: string;
      homepage?: string;
      keys: {
        compromisedAt?: string;
        createdAt: string;
        expiresAt?: string;
        kid: string;
        signsFrom: string;
        status: 'next' | 'signing' | 'retiring' | 'retired' | 'compromised';
      }[];
      logoUrl?: string;
      name: string;
      policyUrl: string;
    };
    ApiToken: { createdAt: string; createdBy?: string; ctids: string[]; id: string; lastUsedAt?: string; name: string };
    AttentionItem: {
      count: number;
      ctid?: string;
      detail?: string;
      kind:
        | 'requests_waiting'
        | 'names_waiting'
        | 'records_ended'
        | 'actions_failing'
        | 'mail_failing'
        | 'mail_refused'
        | 'webhooks_failing'
        | 'log_abandoned'
        | 'witnesses_disagree'
        | 'witnesses_failing'
        | 'warnings'
        | 'request_declined'
        | 'organization_suspended'
        | 'no_issuer';
      name?: string;
    };
    Challenge: { aud: string; challenge: string; ctid: string; did: string; exp: number; iat: number };
    Delivery: {
      attempts: { at: string; durationMs: number; error?: string; responseStatus?: number }[];
      createdAt: string;
      data: { [key: string]: unknown };
      id: string;
      nextAttemptAt?: string;
      status: 'waiting' | 'delivered' | 'failed';
      type: string;
    };
    Event: {
      actor: { id: string; kind: string; label: string };
      at: string;
      ctid?: string;
      data: { [key: string]: unknown };
      did?: string;
      id: string;
      note?: string;
      reason?: string;
      recordHash?: string;
      type: string;
    };
    Evidence: {
      addressConfirmed: boolean;
      addressMatch: 'matches' | 'differs' | 'free_mail' | 'shared_host' | 'no_website' | 'no_address';
      legalName: 'same' | 'differs' | 'not_in_record' | 'unknown';
      likeNames: { ctid: string; name: string }[];
      recordLegalName?: string;
    };
    Invitation: { createdAt: string; expiresAt: string; id: string; label?: string; role: 'admin' | 'member' };
    Issuer: {
      ctid: string;
      did: string;
      earlierKeys: {
        addedAt: string;
        ctid: string;
        publicKeyJwk: { [key: string]: string };
        reason: 'retired' | 'superseded' | 'compromised' | 'policy';
        retiredAt: string;
        thumbprint: string;
        verificationMethod: string;
      }[];
      history: components['schemas']['PublicEvent'][];
      historyCursor?: string;
      homepage?: string;
      image?: string;
      keys: {
        addedAt: string;
        publicKeyJwk: { [key: string]: string };
        thumbprint: string;
        verificationMethod: string;
      }[];
      legalName: string;
      logo?: string;
      logoUrl?: string;
      name: string;
      proofs: { jwt: string; provenAt: string; publicKeyJwk: { [key: string]: string }; verificationMethod: string }[];
      reason?: 'retired' | 'superseded' | 'compromised' | 'policy';
      registeredAt: string;
      registryUri: string;
      retiredKeys: {
        addedAt: string;
        publicKeyJwk: { [key: string]: string };
        reason: 'retired' | 'superseded' | 'compromised' | 'policy';
        retiredAt: string;
        thumbprint: string;
        verificationMethod: string;
      }[];
      status: 'active' | 'revoked' | 'suspended' | 'unproven';
      suspendedWith?: 'did' | 'organization';
      updatedAt: string;
      validFrom?: string;
      validUntil?: string;
      verificationMethods: string[];
      warnings: { code: string; detail: string; raisedAt: string }[];
    };
    IssuerCounts: { issuers: number; organizations: number };
    IssuerSummary: {
      ctid: string;
      did: string;
      homepage?: string;
      image?: string;
      legalName: string;
      logoUrl?: string;
      name: string;
      reason?: 'retired' | 'superseded' | 'compromised' | 'policy';
      registeredAt: string;
      registryUri: string;
      status: 'active' | 'revoked' | 'suspended' | 'unproven';
      suspendedWith?: 'did' | 'organization';
      updatedAt: string;
      validFrom?: string;
      validUntil?: string;
      warnings: { code: string; detail: string; raisedAt: string }[];
    };
    KeyRotation: { kid: string; signsFrom: string };
    LogStatus: {
      logs: {
        ending?: 'imported' | 'history_lost' | 'key_compromised' | 'replaced';
        filling: boolean;
        openedAt: string;
        signedAt: string;
        size: number;
        url: string;
        vkey: string;
      }[];
      witnesses: { cosignedAt?: string; disagrees: boolean; name: string; size: number; vkey: string }[];
    };
    Me: {
      email?: string;
      emailConfirmed?: boolean;
      id: string;
      kind: 'person' | 'api-token' | 'admin-token';
      name: string;
      notices?: boolean;
      operator: boolean;
      organizations: { ctid: string; name: string; role: 'admin' | 'member' }[];
    };
    Member: {
      disabled: boolean;
      email?: string;
      name: string;
      personId: string;
      role: 'admin' | 'member';
      since: string;
    };
    NewWebhook: { createdAt: string; ctid?: string; id: string; secret: string; url: string };
    OnboardingRequest: {
      alreadyOnboarded: boolean;
      ctid: string;
      decidedAt?: string;
      evidence?: components['schemas']['Evidence'];
      homepage: string | null;
      id: string;
      image: string | null;
      legalName: string;
      lifeCycleStatus?: string;
      name: string;
      note?: string;
      registryUri: string;
      requestedAt: string;
      requester: { email?: string; id: string; name: string };
      status: 'pending' | 'approved' | 'declined';
    };
    OpenedSigningLink: {
      challenges: components['schemas']['Challenge'][];
      did: string;
      expiresAt: string;
      kind: 'new' | 'restore' | 'add_keys';
      logo?: string;
      makerName: string;
      organization: { ctid: string; homepage?: string; legalName: string; name: string };
      validFrom?: string;
      validUntil?: string;
      verificationMethods: {
        algorithm?: string;
        id: string;
        publicKeyJwk?: { [key: string]: string };
        reason?: string;
        thumbprint?: string;
        usable: boolean;
        warning?: string;
      }[];
      warnings: string[];
    };
    Organization: {
      ctid: string;
      homepage: string | null;
      image: string | null;
      legalName: string;
      lifeCycleStatus?: string;
      name: string;
      pendingName?: string;
      registryUri: string;
      role?: 'admin' | 'member';
      status: 'approved' | 'pending' | 'suspended';
      suspensionReason?: 'retired' | 'superseded' | 'compromised' | 'policy';
    };
    OrganizationRecord: {
      ctid: string;
      homepage: string | null;
      image: string | null;
      legalName: string | null;
      lifeCycleStatus: string | null;
      name: string;
      recordHash: string;
      registryUri: string;
    };
    OrganizationSearch: {
      finderUrl?: string;
      items: { ctid: string; homepage: string | null; lifeCycleStatus?: string; name: string; place?: string }[];
      more: boolean;
      notice?: string;
    };
    Peer: { addedAt: string; entityId: string; id: string; name?: string };
    Person: {
      createdAt: string;
      disabled: boolean;
      email?: string;
      emailConfirmed?: boolean;
      id: string;
      name: string;
      operator: boolean;
      organizations: { ctid: string; name: string; role: 'admin' | 'member' }[];
    };
    Problem: { code: string; detail: string; field?: string; status: number; title: string; type: string };
    PublicEvent: {
      at: string;
      ctid?: string;
      data: { [key: string]: unknown };
      id: string;
      reason?: string;
      recordHash?: string;
      type: string;
    };
    RegistrationAction: {
      actionCtid: string;
      ctid: string;
      did: string;
      endDate?: string;
      failures: number;
      id: string;
      lastError?: string;
      nextAttemptAt?: string;
      startDate: string;
      status: 'waiting' | 'published' | 'failed' | 'withheld';
      updatedAt: string;
    };
    Resolution: {
      did: string;
      verificationMethods: {
        algorithm?: string;
        id: string;
        publicKeyJwk?: { [key: string]: string };
        reason?: string;
        thumbprint?: string;
        usable: boolean;
        warning?: string;
      }[];
      warnings: string[];
    };
    SigningLink: {
      completedAt?: string;
      createdAt: string;
      did: string;
      expiresAt: string;
      id: string;
      kind: 'new' | 'restore' | 'add_keys';
      makerName: string;
      status: 'open' | 'completed' | 'expired';
      validFrom?: string;
      validUntil?: string;
    };
    SignInOptions: {
      audience?: string;
      builtIn: boolean;
      cliClientId: string;
      clientId: string;
      contact?: string;
      issuer: string;
      mail: boolean;
    };
    TrqpAuthorization: {
      action: string;
      authority_id: string;
      authorized: boolean;
      context?: { [key: string]: string } | null;
      entity_id: string;
      message: string;
      resource: string;
      time_evaluated: string;
      time_requested?: string;
    };
    TrqpQuery: {
      action: string;
      authority_id: string;
      context?: { [key: string]: string } | null;
      entity_id: string;
      resource: string;
    };
    TrqpRecognition: {
      action: string;
      authority_id: string;
      context?: { [key: string]: string } | null;
      entity_id: string;
      message: string;
      recognized: boolean;
      resource: string;
      time_evaluated: string;
      time_requested?: string;
    };
    UnfinishedRegistration: {
      challenges: { payload: components['schemas']['Challenge']; status: 'open' | 'proven' | 'expired' }[];
      did: string;
      registered: boolean;
    };
    Webhook: {
      createdAt: string;
      ctid?: string;
      disabledAt?: string;
      disabledReason?: 'gone' | 'failing';
      failingSince?: string;
      id: string;
      madeBy?: string;
      url: string;
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
