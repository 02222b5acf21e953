import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../session/api.js';
import { announce } from '../ui/announce.js';
import { LinkPage } from './link-page.js';

export function ConfirmAddressPage(): ReactNode {
  const navigate = useNavigate();

  async function confirm(token: string): Promise<void> {
    await api.POST('/api/v1/me/confirm-address', { body: { token } });
    announce('Your address is confirmed.');
    await navigate('/organizations', { replace: true });
  }

  return (
    <LinkPage
      title="Confirm your e-mail address"
      lead="Then the registry can tell you of decisions and changes."
      label="Confirm address"
      effect="This confirms the address of"
      first="First sign in to the account that this link was sent for. If you made none, you need do nothing."
      run={confirm}
    />
  );
}
