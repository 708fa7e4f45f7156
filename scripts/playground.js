// Serves the playground on loopback, at port 5180 or PORT, or else at any free one.
import { playgroundFiles } from "./site.js";
import { serve } from "./serve.js";

const files = await playgroundFiles("dist/index.js");
const { url } = await serve(files, { port: Number(process.env.PORT ?? 5180) }).catch((error) => {
  if (error.code !== "EADDRINUSE") throw error;
  return serve(files);
});
console.log(`The playground is at ${url}`);
