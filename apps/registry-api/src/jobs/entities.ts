export const backgroundEntities = [];
