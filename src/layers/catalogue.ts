import path from 'node:path';
import type ts from 'typescript';
import { memo, perProgram } from '../checker/cache';
import { dependenciesOf, installedFolderOf } from '../checker/modules/package-dependencies';
import { declaringPackageOf, type Provenance } from '../checker/modules/provenance';
import { connectionKeyOf, hasClientShape } from '../checker/types/client-shape';
import { installedPackageOf, isStandard, realPath } from '../checker/types/own-or-library';
import { isPureHelperName } from '../checker/words';
import { perProject, type Project } from './project';
import type { Settings } from './settings';

/** A deny list, by kind. A name covers its subpaths, and `*` stands for any part of a name. */
const CATALOGUE = {
  database: `pg pg-promise pg-pool postgres slonik mysql mysql2 mariadb sqlite sqlite3 better-sqlite3 mssql tedious
    oracledb mongodb mongoose @typegoose/typegoose cassandra-driver neo4j-driver couchbase nano pouchdb rethinkdb
    arangojs faunadb dynamoose electrodb level dexie idb idb-keyval localforage lowdb nedb realm typeorm sequelize sequelize-typescript knex objection
    bookshelf kysely drizzle-orm prisma @prisma/* .prisma @mikro-orm/* @nestjs/typeorm
    @nestjs/mongoose @nestjs/sequelize nestjs-slonik nestjs-prisma @elastic/elasticsearch @opensearch-project/opensearch
    @nestjs/elasticsearch meilisearch algoliasearch @clickhouse/client @influxdata/influxdb-client @libsql/* @adonisjs/lucid pg-cursor pg-query-stream @databases/*
    @neondatabase/serverless @planetscale/database @vercel/postgres @supabase/* @pinecone-database/pinecone
    @aws-sdk/client-dynamodb @aws-sdk/lib-dynamodb @google-cloud/firestore bun:sqlite typesense surrealdb duckdb
    @duckdb/node-api @electric-sql/pglite chromadb @qdrant/* weaviate-client weaviate-ts-client @zilliz/* @lancedb/*
    vectordb pgvector sqlite-vec @upstash/vector @turbopuffer/* @datastax/astra-db-ts vectra`,
  cache: `redis ioredis iovalkey @redis/* @upstash/redis @vercel/kv memcached memjs keyv @keyv/* cache-manager
    @nestjs/cache-manager @nestjs-modules/ioredis`,
  queue: `amqplib amqp-connection-manager kafkajs node-rdkafka @confluentinc/kafka-javascript bull bullmq bee-queue
    agenda pg-boss nats @nats-io/* mqtt zeromq pulsar-client sqs-consumer @nestjs/bull @nestjs/bullmq
    @nestjs/microservices @golevelup/nestjs-rabbitmq @temporalio/client @aws-sdk/client-sqs @aws-sdk/client-sns
    @google-cloud/pubsub @azure/service-bus`,
  network: `axios got ky node-fetch cross-fetch isomorphic-fetch undici superagent request request-promise needle ofetch
    wretch graphql-request @apollo/client urql @urql/core @nestjs/axios @angular/common/http @grpc/grpc-js ws
    socket.io-client soap ssh2 basic-ftp ldapjs @octokit/rest octokit @modelcontextprotocol/sdk/client
    @modelcontextprotocol/client
    node:http node:https node:http2 node:net node:tls node:dgram node:dns`,
  'web framework': `express fastify @fastify/* koa koa-router @koa/* @hapi/hapi restify hono h3 elysia polka next
    @adonisjs/core @feathersjs/* @loopback/rest graphql-yoga @nestjs/platform-* @nestjs/websockets @apollo/server apollo-server apollo-server-* @trpc/server socket.io
    express-serve-static-core inversify-express-utils routing-controllers @modelcontextprotocol/* fastmcp mcp-framework
    @rekog/mcp-nest`,
  mail: `nodemailer @nestjs-modules/mailer @sendgrid/* mailgun.js mailgun-js postmark resend node-mailjet @mailchimp/*
    twilio @slack/* @aws-sdk/client-ses @aws-sdk/client-sesv2`,
  cloud: `aws-sdk @aws-sdk/* aws-lambda @google-cloud/* googleapis @azure/* firebase firebase-admin @firebase/* minio cloudinary
    @vercel/blob @kubernetes/client-node dockerode`,
  payment: `stripe @stripe/* braintree @paypal/* paypal-rest-sdk square @adyen/api-library razorpay @mollie/api-client
    @paddle/paddle-node-sdk chargebee`,
  model: `openai ai @anthropic-ai/* @google/genai @google/generative-ai cohere-ai @mistralai/* groq-sdk ollama replicate
    @huggingface/inference langchain @langchain/* @ai-sdk/* @openai/* @openrouter/* together-ai voyageai llamaindex
    @llamaindex/* @mastra/* genkit @genkit-ai/* @google/adk @voltagent/* @strands-agents/* @inngest/agent-kit
    @letta-ai/* mem0ai`,
  'file system': 'node:fs fs-extra graceful-fs',
  process: 'node:child_process node:cluster node:worker_threads node:readline execa shelljs',
};

/** A package on the list. One that the settings add is a kind of its own. */
export interface Vendor {
  name: string;
  kind: string;
  /** For a client from a package that is not on the list: the listed package that it needs, or the key that it takes. */
  clue?: { dependency: string } | { key: string };
}

interface Entry {
  kind: string;
  pattern: RegExp;
}

function patternOf(name: string): RegExp {
  const escaped = name.replace(/^node:|\/(?:\*\*)?$/g, '').replace(/[.+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(`^(?:node:)?${escaped.replaceAll('*', '[^/]*')}(?=/|$)`);
}

const BUILT_IN = Object.entries(CATALOGUE).flatMap(([kind, names]) =>
  names.split(/\s+/).map((name) => ({ kind, name })),
);

/** The built-in entries that a specifier may match. Compiling a pattern for each of the others would be wasted. */
function builtInFor(specifier: string): Entry[] {
  const near = BUILT_IN.filter(({ name }) => specifier.includes(name.replace(/^node:|\*.*/g, '')));
  return near.map(({ kind, name }) => ({ kind, pattern: patternOf(name) }));
}

type Verdict = Vendor | 'allowed' | undefined;

const finderOf = memo(({ allowedPackages = [], infrastructurePackages = [] }: Settings) => {
  const allowed = allowedPackages.map(patternOf);
  const added = infrastructurePackages.map((name): Entry => ({ kind: name, pattern: patternOf(name) }));
  const judge = (text: string, isExternal: boolean): Verdict => {
    if (allowed.some((pattern) => pattern.test(text))) return 'allowed';
    // A `paths` alias or a workspace package may share a name with a package on the built-in list.
    const entry = [...(isExternal ? builtInFor(text) : []), ...added].find(({ pattern }) => pattern.test(text));
    const name = entry?.pattern.exec(text)?.[0] ?? text;
    return entry && { name, kind: added.includes(entry) ? name : entry.kind };
  };
  const known = new Map<string, Verdict>();
  return ({ text, isExternal }: Provenance['specifiers'][number]): Verdict => {
    const key = `${String(isExternal)} ${text}`;
    if (!known.has(key)) known.set(key, judge(text, isExternal));
    return known.get(key);
  };
});

/** What the catalogue, as the settings change it, says of an installed or missing package. */
export function lookUp(settings: Settings, specifier: string): Vendor | undefined {
  const verdict = finderOf(settings)({ text: specifier, isExternal: true });
  return verdict === 'allowed' ? undefined : verdict;
}

export function isAllowed(settings: Settings, specifier: string): boolean {
  return finderOf(settings)({ text: specifier, isExternal: true }) === 'allowed';
}

/** The listed package that an installed one needs, itself or through a part that it was split into. */
const listedDependencyOf = perProject(({ program, settings }, folder: string): Vendor | undefined => {
  const listedAmong = (names: string[]): Vendor | undefined =>
    names.map((name) => lookUp(settings, name)).find((each) => each && each.kind !== 'web framework');
  const direct = dependenciesOf(program, folder);
  const below = (name: string): string[] => {
    const installed = isAllowed(settings, name) ? undefined : installedFolderOf(name, folder);
    return installed ? dependenciesOf(program, installed) : [];
  };
  return listedAmong(direct) ?? listedAmong(direct.flatMap(below));
});

const folderOfPackage = perProgram((program, file: ts.SourceFile): string | undefined => {
  const name = installedPackageOf(program, file)?.replace(/^@types\/(.+?)__(.+)/, '@$1/$2');
  const from = path.dirname(realPath(program, file));
  return name && installedFolderOf(name.replace(/^@types\//, ''), from);
});

/** The package that declares a symbol, if it is listed, or if it is installed and the symbol is a client of something. */
const vendorDeclaring = perProject((project, symbol: ts.Symbol): Vendor | undefined => {
  const { program, settings } = project;
  const name = isStandard(program, symbol) ? undefined : declaringPackageOf(program, symbol);
  if (!name || isAllowed(settings, name)) return undefined;
  const [listed, file] = [lookUp(settings, name), symbol.declarations?.[0]?.getSourceFile()];
  const folder = !listed && file ? folderOfPackage(program, file) : undefined;
  if (!folder) return listed;
  const needed = listedDependencyOf(project, folder);
  if (needed) {
    return hasClientShape(program, symbol) ? { name, kind: needed.kind, clue: { dependency: needed.name } } : undefined;
  }
  const key = connectionKeyOf(program, symbol);
  return key ? { name, kind: 'network', clue: { key } } : undefined;
});

/** The infrastructure package that a name comes from, by the specifiers on its way and then by its declaration. */
export function vendorOf(
  project: Project,
  { specifiers, symbol }: Pick<Provenance, 'specifiers' | 'symbol'>,
): Vendor | undefined {
  const verdict = specifiers.map(finderOf(project.settings)).find(Boolean);
  if (verdict) return verdict === 'allowed' ? undefined : verdict;
  return symbol && vendorDeclaring(project, symbol);
}

/** Whether a package serves requests: the code that it carries is called, and calls nothing outside. */
export function isServer({ kind, name }: Vendor): boolean {
  return kind === 'web framework' || /^(?:node:)?http[s2]?$/.test(name);
}

/** Names that drivers export but that do no I/O: ids, errors, address checks and constants. */
export function isPureHelper(name: string): boolean {
  return name.split('.').some(isPureHelperName);
}
