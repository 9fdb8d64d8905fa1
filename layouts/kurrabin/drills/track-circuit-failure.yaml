# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A track circuit stays occupied
layout: ../layout.yaml
briefing: >-
  Two down passenger trains are coming from Ellerby for platform 2 and Yarranook. Watch the track
  behind the first one. Tell a driver only what you know, and say what you do not.
rules: [block-clear, pass-block-enquiry, pass-tell-condition, pass-facing-secured, pass-read-back]
end: "06:45"
trains: [KP21, KX23]
readBackErrors: [none]
events:
  - { when: { train: KP21, passes: "202.9" }, do: fail, equipment: track, name: DM11T }
objectives:
  - { text: Signal KP21 through to Yarranook., when: { train: KP21, leaves: To Yarranook } }
  - { text: Get KX23 away past signal 7., when: { train: KX23, authorisedPast: "7" } }
  - { text: Send KX23 on to Yarranook., when: { train: KX23, passes: "202.9" } }
  - { text: Take your blocks off., when: { blocksRemoved: true } }
script: track-circuit-failure.txt
