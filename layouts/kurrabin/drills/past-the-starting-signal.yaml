# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Past the starting signal
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is for Yarranook. Signal 7 has been giving trouble.
lesson: >-
  Stop the train first. Then tell the controller and, because it was a starting signal, the Signaller at the far
  end. The controller chooses how the train is moved, and you authorise it.
rules: [overrun-report, overrun-emergency-call]
minutes: 45
settings: { repairS: 2700 }
trains:
  - { name: first, type: [Railcar], from: From Ellerby, to: To Yarranook }
events:
  - { when: start, do: fail signal 7 }
  - { when: first passes 3, do: fail train first overrun }
objectives:
  - { text: "Stop {first}.", when: first stops-after-overrun }
  - { text: "Get it on its way.", when: first passes 204.5 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: overrun-report }
