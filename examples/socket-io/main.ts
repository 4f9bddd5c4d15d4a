// After `npm run demo` has built the examples: node examples/dist/socket-io/main.js
import { play } from "./client.js";
import { serve } from "./server.js";
import { sendWrongValues } from "./wrong-client.js";

const game = await serve((error) => console.log(`refused: ${error.message}`));
try {
  await sendWrongValues(game.url);
  await play(game.url, "knight", console.log);
} finally {
  await game.close();
}
