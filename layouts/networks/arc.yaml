# yaml-language-server: $schema=../../docs/schemas/network.schema.json
format: 1
title: Arc Infrastructure
desk: Network Controller
irregularIsAffected: true
texts: Rule 6005 of 3 February 2020. Rule 6013 is not held, so ARTC's ANSG 608 stands in for it
books:
  signals: { number: Rule 6005, standing: book }
  passing: { number: ANSG 608, standing: related }

# The first form for each use is the default.
forms:
  three-aspect:
    title: Three-aspect colour light
    use: running
    note: The three colours are in Rule 6005. The subsidiary's lamp is assumed.
    aspects:
      CLEAR: { main: green }
      CAUTION: { main: yellow }
      SHUNT: { main: red, shunt: yellow }
      STOP: { main: red }
  two-aspect-shunt:
    title: Two-aspect ground shunt signal
    use: shunt
    note: Rule 6005 calls the yellow aspect CAUTION. The desk calls it SHUNT, to tell it from a running signal's. The lamps at STOP are assumed.
    aspects:
      SHUNT: { main: yellow }
      STOP: { main: red }
  three-aspect-shunt:
    title: Three-aspect ground shunt signal
    use: shunt
    note: Rule 6005 calls the yellow aspect CAUTION. The desk calls it SHUNT, to tell it from a running signal's. The lamps at STOP are assumed.
    aspects:
      CLEAR: { main: green }
      SHUNT: { main: yellow }
      STOP: { main: red }
  single-aspect-shunt:
    title: Single-aspect ground shunt signal
    use: shunt
    note: Rule 6005 calls the yellow aspect CAUTION. The desk calls it SHUNT, to tell it from a running signal's. The lamps at STOP are assumed.
    aspects:
      SHUNT: { main: yellow }
      STOP: {}

rules:
  - affected-signal
  - test-approaching
  - test-standing
  - pass-split-detection
  - pass-assistance
  - blocking-removal
  - worksite-clear
  - block-working
  - tell-aspect-change
  - illegal-stop-and-block
  - can-record
  - can-protect
  - can-warn
  - pass-unknown-block
  - blocking-restore
  - test-record
  - overrun-emergency-call
  - answer-calls
  - stay-read-back
  - protection-holds
  - avoidable-harm
  - no-reassurance
  - comm-identify
  - comm-numbers
  - comm-terms
  - comm-authority
  - worksite-located
  - assist-arranged
  - illegal-tell-maintainer
  - irregular-restrain
  - irregular-block-working
  - route-points
  - route-conflict
  - block-clear
  - route-holding
  - aspect-sequence
  - shunt-aspect
  - blocked-control
  - pass-only-if-unclearable
  - pass-identity
  - pass-block-enquiry
  - pass-points-set
  - pass-facing-secured
  - pass-conflict
  - pass-tell-condition
  - pass-read-back
  - blocking-points-first
  - crew-stop
  - crew-shunt-limit
  - crew-irregular
  - crew-not-in-use
  - crew-calls
  - crew-speed-beyond
  - signal-forms
  - signal-placement
  - overlap-clear
  - approach-locking
  - departure-opposing
  - automatic-signals
  - repeaters
  - crossing-proved
  - restrict-crew-told
  - clear-when-needed
  - shunt-through-section
  - pass-all-absolute
  - marker-plates

# Rule 6005 has headings of its own. Each is the section that the rule is found in.
headings:
  route-points: 3.2 PROCEED
  route-conflict: 3.2 PROCEED
  block-clear: 3.2 PROCEED
  crossing-proved: 3.2 PROCEED
  overlap-clear: 10 Three Colour Light Signalling Operation
  aspect-sequence: 9 Signal Indications and their Meanings
  shunt-aspect: 4.4 Shunting Signals, and 9 Signal Indications and their Meanings
  departure-opposing: 4.2.1 Departure Signals
  automatic-signals: 4.3 Absolute Signals
  repeaters: 11 Repeater Signals
  restrict-crew-told: 5 Changing Signal Indications
  clear-when-needed: 4.2 Controlled Absolute Signals
  shunt-through-section: 4.4 Shunting Signals
  pass-all-absolute: 4.2 Controlled Absolute Signals
  affected-signal: 6 Irregular Signal Indications
  test-approaching: 8 Testing Signals
  test-standing: 8 Testing Signals
  test-record: 8 Testing Signals
  tell-aspect-change: 5.1 Responding to a Condition Affecting the Network
  illegal-stop-and-block: 6 Irregular Signal Indications
  illegal-tell-maintainer: 6 Irregular Signal Indications
  irregular-restrain: 6 Irregular Signal Indications
  irregular-block-working: 6 Irregular Signal Indications
  crew-stop: 3.1 STOP
  crew-shunt-limit: 4.4 Shunting Signals
  crew-irregular: 6 Irregular Signal Indications
  crew-not-in-use: 7 Out of Service or Non-Commissioned Signals
  signal-forms: 9 Signal Indications and their Meanings
  signal-placement: 2 General
  marker-plates: 4 Types of Fixed Signals

# Parts of our wording that Rule 6005 does not have.
assumed:
  repeaters: co-acting signals
  crew-stop: co-acting signals
  crew-shunt-limit: the STOP sign
  signal-placement: the right-hand side for the unusual direction
  tell-aspect-change: that a crew who cannot be reached need not be told
