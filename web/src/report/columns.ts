// The headings of the standard report, which stay in English, and what each means.

import { t } from "../text";

export interface Layout {
  title: string;
  /** It is seldom what a reader has come for. */
  isDetail?: boolean;
  /** The heading and the meaning of each field, in the order of the standard report. */
  columns: Record<string, [string, string?]>;
}

/** By the names of the sections, in the order in which they are shown. */
export function layouts(): Record<string, Layout> {
  const retry: [string, string] = ["RETRY", t("Transactions that wait for its state to change, as at a TEST or a GATE.")];
  const available: [string, string] = ["AVAIL.", t("1 if it is available, and 0 if it has been taken out of service.")];
  const event = (time: Layout["columns"]): Layout["columns"] => ({
    priority: ["PRI", t("The priority. A higher one moves first.")],
    ...time,
    assembly_set: ["ASSEM", t("The assembly set, which the copies of a SPLIT share.")],
    block: ["CURRENT", t("The block that it is in, or 0 before it has arrived.")],
    next_block: ["NEXT", t("The block that it will try next.")],
  });
  const number: [string, string] = ["XN", t("The transaction's number.")];
  return {
    facilities: {
      title: t("Facilities"),
      columns: {
        facility: ["FACILITY", t("A server that takes one transaction at a time.")],
        entries: ["ENTRIES", t("How many times it was seized or preempted.")],
        utilization: ["UTIL.", t("The share of the time that it was busy, from 0 to 1.")],
        mean_time: ["AVE. TIME", t("The mean time for which one transaction held it.")],
        available,
        owner: ["OWNER", t("The number of the transaction that holds it now, or 0.")],
        pending: ["PEND", t("Transactions that wait to preempt it in interrupt mode.")],
        interrupted: ["INTER", t("Transactions that were preempted, and wait to have it back.")],
        retry,
        delayed: ["DELAY", t("Transactions that wait to seize it.")],
      },
    },
    queues: {
      title: t("Queues"),
      columns: {
        queue: ["QUEUE", t("The statistics of the stretch from a QUEUE to its DEPART.")],
        max_contents: ["MAX", t("The greatest length that it had.")],
        contents: ["CONT.", t("Its length at the end of the run.")],
        entries: ["ENTRY", t("How many joined it.")],
        zero_entries: ["ENTRY(0)", t("How many of those left without waiting.")],
        mean_contents: ["AVE.CONT.", t("Its mean length over time.")],
        mean_time: ["AVE.TIME", t("The mean wait of all who joined it.")],
        mean_nonzero_time: ["AVE.(-0)", t("The mean wait of those who had to wait.")],
        retry,
      },
    },
    storages: {
      title: t("Storages"),
      columns: {
        storage: ["STORAGE", t("A pool of like units, such as several clerks.")],
        capacity: ["CAP.", t("How many units it has.")],
        remaining: ["REM.", t("The units that are free at the end of the run.")],
        min_contents: ["MIN.", t("The fewest units in use at once.")],
        max_contents: ["MAX.", t("The most units in use at once.")],
        entries: ["ENTRIES", t("How many units were taken in all.")],
        available: ["AVL.", available[1]],
        mean_contents: ["AVE.C.", t("The mean number of units in use.")],
        utilization: ["UTIL.", t("The share of its capacity that was in use, from 0 to 1.")],
        mean_time: ["AVE.TIME", t("The mean time for which a unit was held.")],
        retry,
        delayed: ["DELAY", t("Transactions that wait to enter it.")],
      },
    },
    user_chains: {
      title: t("User chains"),
      columns: {
        user_chain: ["USER CHAIN", t("A list on which LINK puts transactions until UNLINK takes them off.")],
        contents: ["SIZE", t("Its length at the end of the run.")],
        retry,
        mean_contents: ["AVE.CONT", t("Its mean length over time.")],
        entries: ["ENTRIES", t("How many joined it.")],
        max_contents: ["MAX", t("The greatest length that it had.")],
        mean_time: ["AVE.TIME", t("The mean wait of all who joined it.")],
      },
    },
    savevalues: {
      title: t("Savevalues"),
      columns: { savevalue: ["SAVEVALUE", t("A value that all transactions share.")], retry, value: ["VALUE", t("Its value at the end of the run.")] },
    },
    tables: {
      title: t("Tables"),
      columns: {
        table: ["TABLE", t("A distribution that TABULATE or a QTABLE has gathered.")],
        mean: ["MEAN", t("The mean of its values.")],
        deviation: ["STD.DEV.", t("Their standard deviation.")],
        retry,
      },
    },
    blocks: {
      title: t("Blocks"),
      columns: {
        block: ["LABEL", t("The block's label, if it has one.")],
        number: ["LOC", t("The block's number.")],
        type: ["BLOCK TYPE", t("What the block does.")],
        entries: ["ENTRY COUNT", t("How many transactions have entered it.")],
        contents: ["CURRENT COUNT", t("How many are in it at the end of the run. A large count shows where they pile up.")],
        retry,
      },
    },
    table_classes: {
      title: t("Classes of the tables"),
      isDetail: true,
      columns: {
        table: ["TABLE"],
        low: ["FROM", t("The class has the values above this.")],
        high: ["TO", t("The class has the values up to and including this.")],
        frequency: ["FREQUENCY", t("How many values fell in the class.")],
        cumulative_percent: ["CUM.%", t("The percentage of the values in this class and those below.")],
      },
    },
    matrix_elements: {
      title: t("Matrices"),
      columns: { matrix: ["MATRIX"], indices: ["INDICES", t("The row, the column and any further index.")], value: ["VALUE", t("Its value at the end of the run.")] },
    },
    switches: {
      title: t("Logic switches"),
      columns: { switch: ["LOGICSWITCH"], value: ["VALUE", t("1 if it is set, and 0 if it is reset.")], retry },
    },
    transaction_groups: {
      title: t("Groups of transactions"),
      columns: { transaction_group: ["XACT GROUP"], size: ["GROUP SIZE", t("How many members it has at the end of the run.")], retry },
    },
    numeric_groups: {
      title: t("Groups of numbers"),
      columns: { numeric_group: ["NUMERIC GROUP"], size: ["GROUP SIZE", t("How many members it has at the end of the run.")], retry },
    },
    names: {
      title: t("Names"),
      isDetail: true,
      columns: { name: ["NAME"], value: ["VALUE", t("The number that the name stands for. A label stands for its block's.")] },
    },
    current_events: {
      title: t("Current events chain"),
      isDetail: true,
      columns: { current_event: number, ...event({ mark_time: ["M1", t("When it was generated, or last passed a MARK.")] }) },
    },
    future_events: {
      title: t("Future events chain"),
      isDetail: true,
      columns: { future_event: number, ...event({ due_time: ["BDT", t("When it is due to move again.")] }) },
    },
    parameters: {
      title: t("Parameters"),
      isDetail: true,
      columns: { transaction: number, parameter: ["PARAMETER"], value: ["VALUE", t("Its value at the end of the run.")] },
    },
  };
}
