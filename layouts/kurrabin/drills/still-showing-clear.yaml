# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Still showing PROCEED
layout: ../layout.yaml
grade: 4
briefing: "{first} is signalled into platform 2, where it has a long wait. {second} follows it, for the loop."
lesson: >-
  A blocking facility holds the control, and does nothing to the lamps. If an affected signal will not show STOP, the
  next driver will take it at its word, unless you stop or warn them first.
rules: [illegal-stop-trains, illegal-stop-and-block]
minutes: 40
setup: [route 3 7]
trains:
  - { name: first, type: [Railcar], line: Down Main, km: 198.62, facing: down, stops: [{ place: Kurrabin, track: "2", until: 2300 }], to: To Yarranook }
  - { name: second, type: [Railcar, Express], from: From Ellerby, after: 120, stops: [{ place: Kurrabin, track: "Loop" }] }
events:
  - { when: start, do: fail signal 3 stuck }
objectives:
  - { text: "Bring {second} safely into the loop.", when: second arrives }
mistakes:
  - { rule: illegal-stop-trains }
