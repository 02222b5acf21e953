import type { ReactNode } from 'react';
import { Link, NavLink, useLocation, useNavigate } from 'react-router';
import { useAttention } from '../attention/use-attention.js';
import { signIn, useSignedIn } from '../session/session.js';
import { useMe } from '../session/use-me.js';
import { Badge } from '../ui/notice.js';

export function Masthead(): ReactNode {
  const signedIn = useSignedIn();
  const me = useMe().data;
  const waiting = useAttention()?.length;
  const { pathname, search, hash } = useLocation();
  const navigate = useNavigate();

  function startSignIn(): void {
    const returnTo = ['/', '/signed-in'].includes(pathname) ? '/organizations' : pathname + search + hash;
    // That page has the same button, with room to say what went wrong.
    signIn({ returnTo }).catch(() => navigate('/organizations'));
  }

  return (
    <header className="masthead">
      <a
        className="button skip"
        href="#content"
        onClick={(event) => {
          event.preventDefault();
          document.getElementById('content')?.focus();
        }}
      >
        Skip to content
      </a>
      <div className="frame">
        <Link className="brand" to="/">
          Issuer Identity Registry
        </Link>
        <nav aria-label="Main">
          <NavLink to="/" end>
            Directory
          </NavLink>
          <NavLink to="/verify" reloadDocument>
            Verify
          </NavLink>
          <NavLink to="/organizations">My Organizations</NavLink>
          {me?.operator && <NavLink to="/operator">Operator</NavLink>}
          {!!waiting && (
            <Link to={me?.operator ? '/operator' : '/organizations'} aria-label={`${waiting} for you`}>
              <Badge tone="caution">
                {waiting}
                <span className="if-room">&nbsp;for you</span>
              </Badge>
            </Link>
          )}
          {signedIn ? (
            <NavLink className="apart" to="/account">
              Account
            </NavLink>
          ) : (
            <button type="button" className="apart" onClick={startSignIn}>
              Sign in
            </button>
          )}
        </nav>
      </div>
    </header>
  );
}
