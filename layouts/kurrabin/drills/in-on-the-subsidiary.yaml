# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: In on the subsidiary
layout: ../layout.yaml
grade: 2
briefing: Bring {first} into platform 2. Signal 3 has a subsidiary.
lesson: >-
  If a home signal fails to clear, its subsidiary may take the train in, at restricted speed. Try the running signal
  first: the subsidiary is no short cut past one that works. An authority to pass at STOP would also have done.
rules: [subsidiary-home]
trains:
  - { name: first, type: [Railcar, Express], from: From Ellerby, after: 20, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
events:
  - { when: start, do: fail signal 3 }
objectives:
  - { text: "Bring {first} into platform 2.", when: first arrives }
mistakes:
  - { rule: subsidiary-home, when: start + 10, do: [shunt 3 7] }
