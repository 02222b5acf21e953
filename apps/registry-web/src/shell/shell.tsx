import { type ReactNode, useEffect, useRef } from 'react';
import { Outlet, ScrollRestoration, useLocation } from 'react-router';
import { useAnchor } from '../api/use-registry.js';
import { isolate } from '../text/isolate.js';
import { webAddress } from '../text/web-address.js';
import { Announcements } from '../ui/announce.js';
import { OperatorContact } from '../ui/operator-contact.js';
import { Masthead } from './masthead.js';

/** Only the document served at /verify may connect to other hosts, so a move to or from it loads a new document. */
const isVerifyPage = (pathname: string): boolean => /^\/verify(\/|$)/i.test(pathname);
const loadedAsVerifyPage = isVerifyPage(location.pathname);

/** A new page takes the focus, as it would after a full load, unless the link to it asks to `keepFocus`. */
function Content(): ReactNode {
  const main = useRef<HTMLElement>(null);
  const place = useLocation();
  const shown = useRef(place.pathname);

  const needsOtherDocument = isVerifyPage(place.pathname) !== loadedAsVerifyPage;
  useEffect(() => {
    if (needsOtherDocument) location.reload();
  }, [needsOtherDocument]);

  useEffect(() => {
    const keepFocus = (place.state as { keepFocus?: boolean } | null)?.keepFocus;
    if (place.pathname !== shown.current && !keepFocus) main.current?.focus({ preventScroll: true });
    shown.current = place.pathname;
  }, [place]);

  return (
    <main id="content" className="frame" ref={main} tabIndex={-1}>
      {!needsOtherDocument && <Outlet />}
    </main>
  );
}

export function Shell(): ReactNode {
  const anchor = useAnchor().data;
  return (
    <>
      <Masthead />
      <Content />
      <footer className="footer">
        <div className="frame">
          <p>{anchor && `Trust anchor: ${isolate(anchor.name)}`}</p>
          <p>
            <OperatorContact label="Reach an operator" />
          </p>
          <nav aria-label="About this registry">
            <a href={webAddress(anchor?.policyUrl) ?? '/policy'}>Policy</a>
            <a href="/swagger/index.html">API reference</a>
          </nav>
        </div>
      </footer>
      <Announcements />
      <ScrollRestoration />
    </>
  );
}
