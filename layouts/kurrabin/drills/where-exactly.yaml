# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Where, exactly?
layout: ../layout.yaml
grade: 3
briefing: >-
  A Protection Officer will ring for a short worksite. {first} is for Ellerby, and will be along soon.
lesson: >-
  Set the place that you are given against the diagram: the line, the kilometrage and the signal that they can see
  must all agree. At Allandale in 2015 the place of the work was misunderstood, and the protection was given for
  somewhere else (ATSB RO-2015-021).
rules: [worksite-located, worksite-clear]
trains:
  - { name: first, type: [Railcar, Express], from: From Yarranook, after: 150, to: To Ellerby }
events:
  - { when: start + 5, do: request worksite 4 Up Main from 200.2 to 200.4 said Down Main from 200.2 to 200.4 }
objectives:
  - { text: "Protect the work where it really is.", when: protected }
  - { text: "Then get {first} through.", when: first passes 10 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: worksite-located }
