/** RFC 9110, section 12.5.3: a coding that is named overrides `*`, and `q=0` refuses it. */
export function acceptsGzip(acceptEncoding = ''): boolean {
  const offers = acceptEncoding.split(',').map((offer) => offer.toLowerCase().replaceAll(' ', '').split(';'));
  const offer = offers.find(([coding]) => coding === 'gzip') ?? offers.find(([coding]) => coding === '*');
  return offer !== undefined && !offer.some((parameter) => /^q=0(\.0*)?$/.test(parameter));
}
