import { createRoot } from 'react-dom/client';

createRoot(document.getElementById('root')!).render(<h1 className="solo">Issuer Identity Registry</h1>);
