// Confluent's JavaScript registry client as a feed and as a consumer.
//
//   node peer.js send FILE...    timestamp,symbol,price lines, each written in the form that its symbol names
//   node peer.js read TOPIC      prints each record as a line of JSON, until it is stopped

import { readFileSync } from "node:fs";
import {
  AvroDeserializer,
  AvroSerializer,
  HeaderSchemaIdSerializer,
  SchemaRegistryClient,
  SerdeType,
} from "@confluentinc/schemaregistry";
import kafkajs from "kafkajs";

const TICKS = "daycurve.ticks";

const registry = new SchemaRegistryClient({ baseURLs: [setting("DAYCURVE_SCHEMA_REGISTRY_URL")] });
const kafka = new kafkajs.Kafka({
  brokers: [setting("DAYCURVE_BOOTSTRAP_SERVERS")],
  logLevel: kafkajs.logLevel.NOTHING,
});

/** @typedef {{symbol: string, timestamp: number, price: number}} Tick */
/** @typedef {(tick: Tick, headers: import("kafkajs").IHeaders) => Promise<Buffer>} Form */

/** @param {string} name */
function setting(name) {
  const value = process.env[name];
  if (!value) {
    throw new Error(`set ${name}`);
  }
  return value;
}

/** @returns {Promise<Record<string, Form>>} */
async function forms() {
  const plain = JSON.parse(readFileSync(new URL("../../../schemas/Tick.avsc", import.meta.url), "utf8"));
  const venue = { name: "venue", type: "string", default: "" };
  const sizes = { name: "sizes", type: { type: "array", items: "long" }, default: [] };
  const wide = { ...plain, fields: [venue, ...plain.fields.toReversed(), sizes] };
  await registry.register(`${TICKS}-value`, { schema: JSON.stringify(plain) });
  await registry.register("wide-value", { schema: JSON.stringify(wide) });

  /** @param {import("@confluentinc/schemaregistry").AvroSerializerConfig} config */
  const serializer = (config) => new AvroSerializer(registry, SerdeType.VALUE, config);
  const prefixed = serializer({ useLatestVersion: true });
  const headed = serializer({ useLatestVersion: true, schemaIdSerializer: HeaderSchemaIdSerializer });
  const inferring = serializer({ autoRegisterSchemas: true });
  return {
    PREFIX: (tick) => prefixed.serialize(TICKS, tick),
    HEADER: (tick, headers) => headed.serialize(TICKS, tick, headers),
    // These two have subjects of their own, so that the ticks' latest version stays the plain one.
    WIDE: (tick) => prefixed.serialize("wide", { ...tick, venue: "ASX", sizes: [100, 2500] }),
    INFERRED: (tick) => inferring.serialize("inferred", tick),
  };
}

/** @param {string[]} files */
async function send(files) {
  const write = await forms();
  const messages = [];
  for (const line of files.flatMap((file) => readFileSync(file, "utf8").trim().split("\n").slice(1))) {
    const [stamp, symbol, price] = line.split(",");
    /** @type {import("kafkajs").IHeaders} */
    const headers = {};
    const value = await write[symbol]({ symbol, timestamp: Date.parse(stamp), price: Number(price) }, headers);
    messages.push({ key: symbol, value, headers });
  }
  const producer = kafka.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
  await producer.connect();
  await producer.send({ topic: TICKS, messages });
  await producer.disconnect();
}

/** @param {string} topic */
async function read(topic) {
  const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, {});
  const consumer = kafka.consumer({ groupId: "javascript-peer", readUncommitted: false });
  await consumer.connect();
  await consumer.subscribe({ topic, fromBeginning: true });
  await consumer.run({
    eachMessage: async ({ message }) => {
      const value = /** @type {Buffer} */ (message.value);
      console.log(JSON.stringify(await deserializer.deserialize(topic, value, message.headers)));
    },
  });
}

const [command, ...operands] = process.argv.slice(2);
await (command === "send" ? send(operands) : read(operands[0]));
