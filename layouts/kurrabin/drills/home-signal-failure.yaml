# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The home signal fails
layout: ../layout.yaml
grade: 2
briefing: >-
  Two down passenger trains are coming from Ellerby. Each stops at platform 2 and goes on to Yarranook. Signal
  them through. If a signal will not clear, take the driver's call and work the train past it by the book. Leave
  no block on that is no longer needed.
lesson: >-
  Before a train passes an absolute signal at STOP you know which train and signal it is, what is in the block and
  how the points lie. The driver is told all that, and repeats it.
rules: [pass-only-if-unclearable, pass-identity, pass-block-enquiry, pass-facing-secured, pass-tell-condition,
  pass-read-back, pass-conflict]
minutes: 40
work:
  - { kind: occupancy, authority: Track Occupancy Authority 14, holder: the Protection Officer, tracks: [GS1T] }
readBackErrors: [limit]
trains:
  - { name: KP21, type: [Railcar, Express], from: From Ellerby, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
  - { name: KX23, type: [Railcar, Express], from: From Ellerby, after: 360, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
events:
  - { when: KP21 passes 3, do: fail signal 3 nothing-clears }
objectives:
  - { text: Signal KP21 through to Yarranook., when: 'KP21 leaves "To Yarranook"' }
  - { text: Bring KX23 in past signal 3., when: KX23 authorised 3 }
  - { text: Send KX23 on to Yarranook., when: KX23 passes 202.9 }
  - { text: Take your blocks off., when: tidy }
mistakes:
  - { rule: pass-block-enquiry }
  - { rule: pass-facing-secured }
  - { rule: pass-read-back }
  - { rule: pass-only-if-unclearable, when: start + 40, do: [authorise KP21 7 202.9] }
