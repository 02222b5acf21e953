// The floor: bare node:http, sending one constant statement with the registry's headers, as the registry sends it.
import { createServer } from 'node:http';

const { headers, body } = JSON.parse(process.env.ANSWER);

createServer((_request, response) => response.writeHead(200, headers).end(body, 'latin1')).listen(
  process.env.PORT,
  '127.0.0.1',
  () => console.error(`The floor is ready at port ${process.env.PORT}`),
);
