# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Points lose detection
layout: ../layout.yaml
briefing: >-
  The up passenger train KP22 is coming from Yarranook for platform 1 and Ellerby. The diagram has
  just raised an alarm at the junction. The maintainer is on site, and can go out to any points.
rules: [route-points, pass-points-set, pass-facing-secured, pass-tell-condition, pass-read-back]
start: "06:03"
end: "06:40"
trains: [KP22]
readBackErrors: [signal]
events:
  - { when: { at: "06:03" }, do: fail, equipment: points, name: "55" }
objectives:
  - { text: Bring KP22 in past signal 4., when: { train: KP22, authorisedPast: "4" } }
  - { text: Send KP22 on to Ellerby., when: { train: KP22, passes: "196.8" } }
script: points-failure.txt
