import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';

const VERIFIER_PATHS = /^\/(oidfed|trqp|log(?!\/(status|changes))\b|\.well-known|healthz|readyz)/;

const DOCUMENTS = [
  {
    name: 'OpenID Federation',
    url: '/swagger/federation.json',
    description: 'What verifiers read. No sign-in; CORS is open.',
    holds: (path: string) => VERIFIER_PATHS.test(path),
  },
  {
    name: 'Registry API',
    url: '/swagger/registry.json',
    description: 'What issuers and operators call. Errors are RFC 9457 problem documents with a stable `code`.',
    holds: (path: string) => !VERIFIER_PATHS.test(path),
  },
];

/** Serves Swagger UI and its two documents. They are made on first use, to keep the start short. */
export function serveSwagger(app: NestFastifyApplication): void {
  let whole: OpenAPIObject | undefined;
  const describeAll = (): OpenAPIObject =>
    (whole ??= SwaggerModule.createDocument(
      app,
      new DocumentBuilder()
        .setTitle('Issuer Identity Registry')
        .setVersion('1')
        .addBearerAuth({
          type: 'http',
          description: 'The admin token, an API token or an OpenID Connect access token.',
        })
        .build(),
    ));

  const fastify = app.getHttpAdapter().getInstance();
  for (const { name, url, description, holds } of DOCUMENTS) {
    fastify.get(url, () => {
      const { info, paths, ...rest } = describeAll();
      return {
        ...rest,
        info: { ...info, title: name, description },
        paths: Object.fromEntries(Object.entries(paths).filter(([path]) => holds(path))),
      };
    });
  }

  SwaggerModule.setup('swagger', app, () => ({ ...describeAll(), paths: {} }), {
    raw: false,
    explorer: true,
    customSiteTitle: 'Issuer Identity Registry API',
    swaggerOptions: {
      urls: DOCUMENTS.map(({ name, url }) => ({ name, url })),
      validatorUrl: null,
      queryConfigEnabled: false,
    },
  });
}
