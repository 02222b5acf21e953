/** The token is in the fragment, which browsers send to no server, so no log or proxy sees it. */
export function invitationLink(publicUrl: string, token: string): string {
  return `${publicUrl}/invitation#${token}`;
}
