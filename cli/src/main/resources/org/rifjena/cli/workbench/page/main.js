// Joins the panes.
import { byId } from './dom.js';
import { Proof } from './proof.js';
import { Query } from './query.js';
import { Results } from './results.js';
import { Rules } from './rules.js';
import { Statistics } from './statistics.js';
import { Update } from './update.js';

const rules = new Rules((opening) => query.refresh(opening));
const place = (rule) => rules.place(rule);
const statistics = new Statistics(place);
const proof = new Proof(place);
const query = new Query(new Results(proof), () => statistics.refresh());
new Update(proof, () => query.run());

byId('endpoint').textContent = new URL('ds', location.href);
rules.watch();
