import { ApiError } from '../api/api-error.js';
import { clientWith, send } from '../api/client.js';
import { accessToken, forgetSession } from './session.js';

async function sendSignedIn(request: Request, refused?: string): Promise<Response> {
  const token = await accessToken(refused);
  if (!token) {
    await forgetSession();
    throw new ApiError(401, 'not_signed_in', 'Your sign-in has ended.', 'Sign in again to continue.');
  }
  const attempt = request.clone();
  attempt.headers.set('authorization', `Bearer ${token}`);
  const response = await send(attempt);
  return response.status === 401 && !refused ? sendSignedIn(request, token) : response;
}

/** The Registry API, called as the person who is signed in. */
export const api = clientWith((request) => sendSignedIn(request));
