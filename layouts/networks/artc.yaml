# yaml-language-server: $schema=../../docs/schemas/network.schema.json
format: 1
title: ARTC NSW
desk: Signaller
controller: Train Controller
texts: ANSG 606 of 11 October 2015, and ANSG 608 of 30 August 2020
books:
  signals: { number: ANSG 606, standing: book }
  passing: { number: ANSG 608, standing: book }
arrows: true
workings: [token, train-order]
signs:
  [shunt-limit, stop, landmark, location, yard-limit, yard-limit-absolute, yard-limit-permissive, yard-limit-order,
   yard-limit-departure, control-boundary]

# The first form for each use is the default.
forms:
  double-light:
    title: Double colour light
    use: running
    note: The lamps for PRELIMINARY MEDIUM, LOW SPEED, CLOSE UP and the shunt aspect are assumed. The rest agree with published descriptions.
    aspects:
      CLEAR: { top: green, bottom: green }
      PRELIMINARY MEDIUM: { top: green, bottom: pulsating yellow }
      MEDIUM: { top: green, bottom: yellow }
      MEDIUM TURNOUT: { top: yellow, bottom: yellow }
      CAUTION: { top: green, bottom: red }
      CAUTION TURNOUT: { top: yellow, bottom: red }
      LOW SPEED: { top: red, bottom: red, small: green }
      CLOSE UP: { top: red, bottom: red, subsidiary: green }
      SHUNT: { top: red, bottom: red, shunt: yellow }
      STOP: { top: red, bottom: red }
  single-light:
    title: Single colour light
    use: running
    aspects:
      CLEAR: { main: green }
      MEDIUM: { main: pulsating yellow }
      MEDIUM TURNOUT: { main: red, band: pulsating yellow }
      CAUTION: { main: yellow }
      CAUTION TURNOUT: { main: red, band: yellow }
      LOW SPEED: { main: red, small: green }
      CLOSE UP: { main: red, subsidiary: green }
      SHUNT: { main: red, shunt: yellow }
      STOP: { main: red, marker: red }
  upper-quadrant:
    title: Upper quadrant semaphore
    use: running
    aspects:
      CLEAR: { arm: upright }
      CAUTION: { arm: half raised }
      CAUTION TURNOUT: { arm: level, bracket: half raised }
      SHUNT: { arm: level, shunt: yellow }
      STOP: { arm: level }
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
  dwarf:
    title: Dwarf shunting signal
    use: shunt
    aspects:
      SHUNT: { main: yellow }
      STOP: { main: red }
  led-repeater:
    title: LED repeater
    use: repeater
    aspects:
      CLEAR: { bar: upright }
      CAUTION: { bar: level }
  position-light-repeater:
    title: Position light repeater
    use: repeater
    aspects:
      CLEAR: { row: upright }
      CAUTION: { row: level }
  banner-repeater:
    title: Banner repeater
    use: repeater
    aspects:
      CLEAR: { banner: half raised }
      CAUTION: { banner: level }
  low-speed-repeater:
    title: Low speed repeater
    use: repeater
    aspects:
      LOW SPEED: { small: green }
      CAUTION: {}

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
  - illegal-tell-maintainer
  - pass-tonnage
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
  - overlap-clear
  - approach-locking
  - departure-opposing
  - automatic-signals
  - repeaters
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
  - low-speed
  - close-up
  - crew-low-speed
