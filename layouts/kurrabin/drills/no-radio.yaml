# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A failed signal and a failed radio
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is coming from Ellerby for platform 2.
lesson: >-
  A Handsignaller carries your authority to a driver whom you cannot reach, and the read-back to you. They have no
  authority of their own.
rules: [pass-handsignaller, pass-identity]
settings: { groundS: 60 }
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 198.62, facing: down, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
events:
  - { when: start, do: fail signal 3 nothing-clears }
  - { when: start + 1, do: fail train first radio }
objectives:
  - { text: "Bring {first} in past signal 3.", when: first passes 3 + 60 }
mistakes:
  - { rule: pass-handsignaller, when: start + 20, do: [handsignaller 3 post, handsignaller 3 discretion] }
  - { rule: pass-identity, when: start + 12, do: [authorise first 3 7] }
