# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The home signal fails
layout: ../layout.yaml
briefing: >-
  Two down passenger trains are coming from Ellerby. Each stops at platform 2 and goes on to
  Yarranook. Signal them through. If a signal will not clear, take the driver's call and work the
  train past it by the book. Leave no block on that is no longer needed.
rules: [pass-only-if-unclearable, pass-identity, pass-block-enquiry, pass-facing-secured, pass-tell-condition, pass-read-back]
end: "06:40"
trains: [KP21, KX23]
work:
  - { authority: Track Occupancy Authority 14, holder: the Protection Officer, tracks: [GS1T] }
readBackErrors: [limit]
events:
  - { when: { train: KP21, passes: "3" }, do: fail, equipment: signal, name: "3" }
objectives:
  - { text: Signal KP21 through to Yarranook., when: { train: KP21, leaves: To Yarranook } }
  - { text: Bring KX23 in past signal 3., when: { train: KX23, authorisedPast: "3" } }
  - { text: Send KX23 on to Yarranook., when: { train: KX23, passes: "202.9" } }
  - { text: Take your blocks off., when: { blocksRemoved: true } }
script: home-signal-failure.txt
