FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
COPY scripts scripts
RUN npm ci
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/examples/organizations examples/organizations
RUN ln -s /app/dist/apps/registry-api/src/main.js /usr/local/bin/iir-server \
  && ln -s /app/dist/apps/ce-cli/src/main.js /usr/local/bin/ce \
  && install --directory --owner node --group node --mode 700 /data
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 IIR_DATA_DIR=/data
# This user cannot write to /app. Back up through a pipe: `docker exec CONTAINER iir-server export - > FILE`.
USER node
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then((answer) => process.exit(answer.ok ? 0 : 1))"]
CMD ["iir-server", "start"]
