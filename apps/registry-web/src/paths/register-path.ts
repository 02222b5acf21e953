export function registerPath(ctid: string, did?: string): string {
  return `/register?${new URLSearchParams({ ctid, ...(did && { did }) })}`;
}
