# yaml-language-server: $schema=../../docs/schemas/network.schema.json
format: 1
title: Oberon Tarana Heritage Railway
desk: Signaller
controller: Train Controller
manager: Network Operations Manager
reportsViaController: true
texts: OTSG 606 of 1 January 2019. OTSG 608 is not held, so ARTC's ANSG 608 stands in for it
books:
  signals: { number: OTSG 606, standing: book }
  passing: { number: ANSG 608, standing: related }
workings: [token]
signs: [shunt-limit, stop, landmark, location, yard-limit]

# The first form for each use is the default.
forms:
  lower-quadrant:
    title: Single lower quadrant semaphore
    use: running
    clearPromisesNothing: true
    aspects:
      CLEAR: { arm: lowered }
      SHUNT: { arm: level, shunt: yellow }
      STOP: { arm: level }
  two-lower-quadrants:
    title: Two lower quadrant arms, one a fishtail
    use: running
    aspects:
      CLEAR: { arm: lowered, fishtail: lowered }
      CAUTION: { arm: lowered, fishtail: level }
      CAUTION TURNOUT: { arm: level, fishtail: level, bracket: lowered }
      SHUNT: { arm: level, fishtail: level, shunt: yellow }
      STOP: { arm: level, fishtail: level }
  upper-quadrant:
    title: Upper quadrant semaphore
    use: running
    aspects:
      CLEAR: { arm: upright }
      CAUTION: { arm: half raised }
      CAUTION TURNOUT: { arm: level, bracket: half raised }
      SHUNT: { arm: level, shunt: yellow }
      STOP: { arm: level }
  shunting-arm:
    title: Shunting arm
    use: shunt
    aspects:
      SHUNT: { arm: lowered }
      STOP: { arm: level }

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
  - overrun-report
  - unsignalled-checklist
  - special-authorised
  - worksite-located
  - assist-arranged
  - permissive-tell
  - illegal-stop-trains
  - pass-handsignaller
  - pass-possession
  - permissive-information
  - illegal-warn-automatic
  - illegal-tell-control
  - can-report
  - token-and-order
  - crew-token
  - crew-signs
  - crew-unattended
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
  - restrict-approaching
  - restrict-standing
  - running-signal-shunt
  - subsidiary-home
  - subsidiary-starting
  - pass-authority-source
  - crew-partial
  - crew-instruction-sign
  - crew-permissive
  - crew-permissive-report

# Parts of our wording that OTSG 606 does not have.
assumed:
  crew-partial: all but the unlit semaphore, since this railway has no colour light signals
  signal-placement: the right-hand side for the unusual direction
