import { CeError } from '../command/ce-error.js';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open. Close it there',
  EEXIST: 'it exists already. Choose another name or folder',
  EISDIR: 'it is a folder. Name a file',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a part of the path is not a folder. Check the path',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** A failure of the file system in the user's words. Any other error is returned as it is. */
export function fileError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  return new CeError('usage', `Cannot ${verb} ${path}: ${CAUSES[code] ?? code}.`, `cannot_${verb}_file`);
}
