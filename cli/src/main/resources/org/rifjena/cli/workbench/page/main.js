// Joins the panes.
import { byId } from './dom.js';
import { Proof } from './proof.js';
import { Query } from './query.js';
import { Results } from './results.js';
import { Rules } from './rules.js';
import { Statistics } from './statistics.js';

const rules = new Rules(() => query.run());
const place = (rule) => rules.place(rule);
const statistics = new Statistics(place);
const query = new Query(new Results(new Proof(place)), () => statistics.refresh());

byId('endpoint').textContent = new URL('ds', location.href);
await rules.load();
query.run();
