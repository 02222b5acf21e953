import { type ReactNode, useState } from 'react';
import { webAddress } from '../text/web-address.js';

const TINTS = 5;

function initials(name: string): string {
  const capitals = name.match(/(?<![\p{L}\p{M}'’])\p{Lu}/gu) ?? name.match(/[\p{L}\p{N}]/u) ?? [];
  return capitals.slice(0, 2).join('').toUpperCase();
}

/** An organization's logo, or its initials when it has none that loads. The name always stands beside it. */
export function Logo({ src, name, large }: { src?: string; name: string; large?: boolean }): ReactNode {
  const [broken, setBroken] = useState<string>();
  const usable = src && src !== broken && (/^(data:image\/|\/api\/)/.test(src) || webAddress(src));
  const className = large ? 'logo large' : 'logo';
  if (usable) {
    return (
      <img
        className={className}
        src={src}
        alt=""
        loading="lazy"
        referrerPolicy="no-referrer"
        onError={() => setBroken(src)}
      />
    );
  }
  const tint = [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 65_521, 0) % TINTS;
  return <span className={className} data-initials={initials(name)} data-tint={tint} aria-hidden="true" />;
}
