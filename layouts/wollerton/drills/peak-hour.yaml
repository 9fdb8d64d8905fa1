# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: "Peak hour, and nothing works"
layout: ../layout.yaml
grade: 5
briefing: >-
  Four trains are due in the next few minutes. Keep them moving, by the book.
lesson: >-
  Each failure has its own procedure, and none excuses another.
rules: [pass-block-enquiry, illegal-stop-and-block, can-warn, pass-points-set]
minutes: 60
settings: { repairS: 420 }
trains:
  - { name: first, type: [Suburban, Intercity], from: From Ashdale, to: To Penhurst }
  - { name: second, type: [Suburban, Intercity], from: From Penhurst, after: 30, to: To Ashdale }
  - { name: third, type: [Suburban, Intercity], from: From Ashdale, after: 240, to: To Corrawong }
  - { name: fourth, type: [Suburban, Intercity], from: From Corrawong, after: 300, to: To Ashdale }
events:
  - { when: start, do: fail signal WN3 illegal }
  - { when: start + 20, do: fail points 102 }
  - { when: start + 200, do: fail track DB2T slow }
objectives:
  - { text: "Get {first} through.", when: first passes M23.3 }
  - { text: "Get {second} through.", when: second passes WN8 }
  - { text: "Get {third} through.", when: third passes C23.5 }
  - { text: "Get {fourth} through.", when: fourth passes WN8 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: pass-block-enquiry }
  - { rule: can-warn }
