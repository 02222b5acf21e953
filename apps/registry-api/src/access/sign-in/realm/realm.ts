/** The built-in provider lays out its paths as Keycloak does, because the official `ce` discovers nothing. */
export const REALM = '/realms/iir';
export const PROTOCOL = '/protocol/openid-connect';

/** Where builds of the official `ce` look for their `dev` environment. */
export const OFFICIAL_REALMS = ['/realms/CE-Dev', '/realms/CE_Accounts'];

export const PORTAL_CLIENT_ID = 'iir-portal';
export const CLI_CLIENT_ID = 'ce-cli';
/** The second is that of earlier official builds. */
export const CLI_CLIENT_IDS = [CLI_CLIENT_ID, 'CE-CLI'];

export const SIGNING_ALGORITHM = 'ES256';

export const builtInIssuer = (publicUrl: string): string => publicUrl + REALM;
export const apiAudience = (publicUrl: string): string => `${publicUrl}/api/v1`;

export const RESET_PATH = `${REALM}/reset-password`;
export const FORGOT_PATH = `${REALM}/forgot-password`;
export const interactionPath = (uid: string): string => `${REALM}/interaction/${uid}`;
