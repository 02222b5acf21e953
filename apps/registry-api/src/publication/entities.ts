export const publicationEntities = [];
