import type { ReactNode } from 'react';
import { Icon } from './icon.js';

interface DownloadProps {
  fileName: string;
  type: string;
  content: string;
  children: ReactNode;
}

export function DownloadButton({ fileName, type, content, children }: DownloadProps): ReactNode {
  function download(): void {
    const href = URL.createObjectURL(new Blob([content], { type }));
    Object.assign(document.createElement('a'), { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  return (
    <button type="button" className="button" onClick={download}>
      <Icon name="download" /> {children}
    </button>
  );
}
