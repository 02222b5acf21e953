const MAX_BYTES = 100 * 1024;
/** Wallets show a logo small, and it travels in every statement. */
const SIDES = [512, 384, 256, 128];

const SIGNATURES = { 'image/png': /^\x89PNG/, 'image/jpeg': /^\xff\xd8\xff/, 'image/webp': /^RIFF.{4}WEBP/s };

async function typeOf(file: Blob): Promise<string | undefined> {
  const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 12).arrayBuffer()));
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
}

function toDataUri(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error('The file could not be read. Choose it again.'));
    reader.readAsDataURL(blob);
  });
}

function draw(image: HTMLImageElement, side: number, type: string): Promise<Blob | null> {
  const scale = Math.min(1, side / Math.max(image.width, image.height));
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.round(image.width * scale));
  canvas.height = Math.max(1, Math.round(image.height * scale));
  const context = canvas.getContext('2d')!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, type, 0.88));
}

/** Any picture that the browser can show, as a data URI that the registry takes. A fitting file stays as it is. */
export async function prepareLogo(file: File): Promise<string> {
  const type = await typeOf(file);
  const image = new Image();
  image.src = await toDataUri(type ? new Blob([file], { type }) : file);
  await image.decode().catch(() => {
    throw new Error('This file is not a picture that the browser can read. Choose a PNG, JPEG or WebP.');
  });
  if (type && file.size <= MAX_BYTES) return image.src;

  for (const side of SIDES) {
    // All but JPEG may have a clear ground, which PNG keeps.
    const scaled = await draw(image, side, type === 'image/jpeg' ? type : 'image/png');
    if (scaled && scaled.size <= MAX_BYTES) return toDataUri(scaled);
  }
  throw new Error('This picture could not be made smaller than 100 KiB. Choose a simpler one.');
}
