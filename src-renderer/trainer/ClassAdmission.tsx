import { useState, type ReactNode } from 'react';
import type { ClassView, Tls } from '../../src-main/protocol/classroom.ts';
import type { Acting } from '../answers.ts';
import { Confirm } from '../Confirm.tsx';
import { Typed } from '../Field.tsx';

const ENCRYPTIONS = {
  none: { title: 'None', means: 'Nothing is encrypted, and other computers cannot use their microphones.' },
  made: { title: 'A certificate made now', means: 'Each browser will warn that it does not know the certificate.' },
  site: { title: "The site's certificate", means: 'Give the paths of two PEM files on this computer.' },
};

type Encryption = keyof typeof ENCRYPTIONS;

function Opening({ act }: Pick<Acting, 'act'>): ReactNode {
  const [beyondLoopback, setBeyondLoopback] = useState(false);
  const [chosen, setChosen] = useState<Encryption>();
  const encryption = chosen ?? (beyondLoopback ? 'made' : 'none');
  return (
    <Typed
      onSubmit={({ port, cert = '', key = '' }) => {
        const tls: Record<Encryption, Tls | undefined> = { none: undefined, made: 'self-signed', site: { cert, key } };
        act({ type: 'open-class', beyondLoopback, port: Number(port), tls: tls[encryption] });
      }}
    >
      <button className="primary">Open a class</button>
      <label className="row">
        <span className="quiet">Port</span>
        <input name="port" type="number" min={0} max={65_535} placeholder="any" />
      </label>
      <label className="row">
        <input type="checkbox" checked={beyondLoopback} onChange={({ target }) => setBeyondLoopback(target.checked)} />{' '}
        Let other computers on this network join.
      </label>
      <label className="row">
        <span className="quiet">Encryption</span>
        <select value={encryption} onChange={({ target }) => setChosen(target.value as Encryption)}>
          {Object.entries(ENCRYPTIONS).map(([value, { title }]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </select>
      </label>
      {encryption === 'site' && (
        <>
          <input name="cert" required aria-label="Certificate file" placeholder="Certificate file" />
          <input name="key" required aria-label="Key file" placeholder="Key file" />
        </>
      )}
      <span className="quiet">{ENCRYPTIONS[encryption].means}</span>
    </Typed>
  );
}

/** Opening a class, and what trainees need to join it. */
export function ClassAdmission({ open, act }: Pick<ClassView, 'open'> & Pick<Acting, 'act'>): ReactNode {
  if (!open) return <Opening act={act} />;
  const {
    addresses: [address, ...others],
    certificate,
  } = open;
  return (
    <div className="stack">
      <div className="row">
        <span className="quiet">Address</span> <b className="mono large address">{address}</b>
        <span className="quiet">Code</span> <b className="mono large code">{open.code}</b>
        <span className="quiet grow">
          {open.beyondLoopback
            ? `${certificate ? 'Encrypted' : 'Not encrypted'}. ${others.map((other) => `Or ${other}`).join(' ')}`
            : 'For browsers on this computer only.'}
        </span>
        <button aria-pressed={open.locked} onClick={() => act({ type: 'lock-class', on: !open.locked })}>
          Admit nobody else
        </button>
        <Confirm
          label="Close the class"
          warning="This ends every attempt, and sends every trainee away. The record keeps it all."
          sure="Close it"
          onSure={() => act({ type: 'close-class' })}
        />
      </div>
      {certificate && (
        <p className="row">
          <span className="quiet">
            {certificate.selfSigned ? 'Browsers will warn. Go on only if the' : 'The'} certificate's SHA-256 fingerprint
            is
          </span>
          <span className="mono fingerprint">{certificate.fingerprint}</span>
        </p>
      )}
    </div>
  );
}
