// Sleep Radar card (MIT), built from card/ by scripts/build-card. See THIRD_PARTY_LICENSES.txt.
var Kr=Object.defineProperty;var Fs=n=>{throw TypeError(n)};var Yr=(n,t,e)=>t in n?Kr(n,t,{enumerable:!0,configurable:!0,writable:!0,value:e}):n[t]=e;var f=(n,t,e)=>()=>{if(e)throw e[0];try{return n&&(t=n(n=0)),t}catch(s){throw e=[s],s}};var _=(n,t,e)=>Yr(n,typeof t!="symbol"?t+"":t,e),ss=(n,t,e)=>t.has(n)||Fs("Cannot "+e);var m=(n,t,e)=>(ss(n,t,"read from private field"),e?e.call(n):t.get(n)),y=(n,t,e)=>t.has(n)?Fs("Cannot add the same private member more than once"):t instanceof WeakSet?t.add(n):t.set(n,e),P=(n,t,e,s)=>(ss(n,t,"write to private field"),s?s.call(n,e):t.set(n,e),e),g=(n,t,e)=>(ss(n,t,"access private method"),e);var At,Et,ns,Vs,Ze,Zs,$,Ks,is,rs=f(()=>{At=globalThis,Et=At.ShadowRoot&&(At.ShadyCSS===void 0||At.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,ns=Symbol(),Vs=new WeakMap,Ze=class{constructor(t,e,s){if(this._$cssResult$=!0,s!==ns)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=t,this.t=e}get styleSheet(){let t=this.o,e=this.t;if(Et&&t===void 0){let s=e!==void 0&&e.length===1;s&&(t=Vs.get(e)),t===void 0&&((this.o=t=new CSSStyleSheet).replaceSync(this.cssText),s&&Vs.set(e,t))}return t}toString(){return this.cssText}},Zs=n=>new Ze(typeof n=="string"?n:n+"",void 0,ns),$=(n,...t)=>{let e=n.length===1?n[0]:t.reduce((s,i,r)=>s+(o=>{if(o._$cssResult$===!0)return o.cssText;if(typeof o=="number")return o;throw Error("Value passed to 'css' function must be a 'css' function result: "+o+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(i)+n[r+1],n[0]);return new Ze(e,n,ns)},Ks=(n,t)=>{if(Et)n.adoptedStyleSheets=t.map(e=>e instanceof CSSStyleSheet?e:e.styleSheet);else for(let e of t){let s=document.createElement("style"),i=At.litNonce;i!==void 0&&s.setAttribute("nonce",i),s.textContent=e.cssText,n.appendChild(s)}},is=Et?n=>n:n=>n instanceof CSSStyleSheet?(t=>{let e="";for(let s of t.cssRules)e+=s.cssText;return Zs(e)})(n):n});var Xr,Jr,Qr,eo,to,so,Tt,Ys,no,io,Ke,os,Js,Xs,Z,Mt=f(()=>{rs();rs();({is:Xr,defineProperty:Jr,getOwnPropertyDescriptor:Qr,getOwnPropertyNames:eo,getOwnPropertySymbols:to,getPrototypeOf:so}=Object),Tt=globalThis,Ys=Tt.trustedTypes,no=Ys?Ys.emptyScript:"",io=Tt.reactiveElementPolyfillSupport,Ke=(n,t)=>n,os={toAttribute(n,t){switch(t){case Boolean:n=n?no:null;break;case Object:case Array:n=n==null?n:JSON.stringify(n)}return n},fromAttribute(n,t){let e=n;switch(t){case Boolean:e=n!==null;break;case Number:e=n===null?null:Number(n);break;case Object:case Array:try{e=JSON.parse(n)}catch{e=null}}return e}},Js=(n,t)=>!Xr(n,t),Xs={attribute:!0,type:String,converter:os,reflect:!1,useDefault:!1,hasChanged:Js};Symbol.metadata??=Symbol("metadata"),Tt.litPropertyMetadata??=new WeakMap;Z=class extends HTMLElement{static addInitializer(t){this._$Ei(),(this.l??=[]).push(t)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(t,e=Xs){if(e.state&&(e.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(t)&&((e=Object.create(e)).wrapped=!0),this.elementProperties.set(t,e),!e.noAccessor){let s=Symbol(),i=this.getPropertyDescriptor(t,s,e);i!==void 0&&Jr(this.prototype,t,i)}}static getPropertyDescriptor(t,e,s){let{get:i,set:r}=Qr(this.prototype,t)??{get(){return this[e]},set(o){this[e]=o}};return{get:i,set(o){let a=i?.call(this);r?.call(this,o),this.requestUpdate(t,a,s)},configurable:!0,enumerable:!0}}static getPropertyOptions(t){return this.elementProperties.get(t)??Xs}static _$Ei(){if(this.hasOwnProperty(Ke("elementProperties")))return;let t=so(this);t.finalize(),t.l!==void 0&&(this.l=[...t.l]),this.elementProperties=new Map(t.elementProperties)}static finalize(){if(this.hasOwnProperty(Ke("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(Ke("properties"))){let e=this.properties,s=[...eo(e),...to(e)];for(let i of s)this.createProperty(i,e[i])}let t=this[Symbol.metadata];if(t!==null){let e=litPropertyMetadata.get(t);if(e!==void 0)for(let[s,i]of e)this.elementProperties.set(s,i)}this._$Eh=new Map;for(let[e,s]of this.elementProperties){let i=this._$Eu(e,s);i!==void 0&&this._$Eh.set(i,e)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(t){let e=[];if(Array.isArray(t)){let s=new Set(t.flat(1/0).reverse());for(let i of s)e.unshift(is(i))}else t!==void 0&&e.push(is(t));return e}static _$Eu(t,e){let s=e.attribute;return s===!1?void 0:typeof s=="string"?s:typeof t=="string"?t.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(t=>this.enableUpdating=t),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(t=>t(this))}addController(t){(this._$EO??=new Set).add(t),this.renderRoot!==void 0&&this.isConnected&&t.hostConnected?.()}removeController(t){this._$EO?.delete(t)}_$E_(){let t=new Map,e=this.constructor.elementProperties;for(let s of e.keys())this.hasOwnProperty(s)&&(t.set(s,this[s]),delete this[s]);t.size>0&&(this._$Ep=t)}createRenderRoot(){let t=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return Ks(t,this.constructor.elementStyles),t}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(t=>t.hostConnected?.())}enableUpdating(t){}disconnectedCallback(){this._$EO?.forEach(t=>t.hostDisconnected?.())}attributeChangedCallback(t,e,s){this._$AK(t,s)}_$ET(t,e){let s=this.constructor.elementProperties.get(t),i=this.constructor._$Eu(t,s);if(i!==void 0&&s.reflect===!0){let r=(s.converter?.toAttribute!==void 0?s.converter:os).toAttribute(e,s.type);this._$Em=t,r==null?this.removeAttribute(i):this.setAttribute(i,r),this._$Em=null}}_$AK(t,e){let s=this.constructor,i=s._$Eh.get(t);if(i!==void 0&&this._$Em!==i){let r=s.getPropertyOptions(i),o=typeof r.converter=="function"?{fromAttribute:r.converter}:r.converter?.fromAttribute!==void 0?r.converter:os;this._$Em=i;let a=o.fromAttribute(e,r.type);this[i]=a??this._$Ej?.get(i)??a,this._$Em=null}}requestUpdate(t,e,s,i=!1,r){if(t!==void 0){let o=this.constructor;if(i===!1&&(r=this[t]),s??=o.getPropertyOptions(t),!((s.hasChanged??Js)(r,e)||s.useDefault&&s.reflect&&r===this._$Ej?.get(t)&&!this.hasAttribute(o._$Eu(t,s))))return;this.C(t,e,s)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(t,e,{useDefault:s,reflect:i,wrapped:r},o){s&&!(this._$Ej??=new Map).has(t)&&(this._$Ej.set(t,o??e??this[t]),r!==!0||o!==void 0)||(this._$AL.has(t)||(this.hasUpdated||s||(e=void 0),this._$AL.set(t,e)),i===!0&&this._$Em!==t&&(this._$Eq??=new Set).add(t))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(e){Promise.reject(e)}let t=this.scheduleUpdate();return t!=null&&await t,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[i,r]of this._$Ep)this[i]=r;this._$Ep=void 0}let s=this.constructor.elementProperties;if(s.size>0)for(let[i,r]of s){let{wrapped:o}=r,a=this[i];o!==!0||this._$AL.has(i)||a===void 0||this.C(i,void 0,r,a)}}let t=!1,e=this._$AL;try{t=this.shouldUpdate(e),t?(this.willUpdate(e),this._$EO?.forEach(s=>s.hostUpdate?.()),this.update(e)):this._$EM()}catch(s){throw t=!1,this._$EM(),s}t&&this._$AE(e)}willUpdate(t){}_$AE(t){this._$EO?.forEach(e=>e.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(t)),this.updated(t)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(t){return!0}update(t){this._$Eq&&=this._$Eq.forEach(e=>this._$ET(e,this[e])),this._$EM()}updated(t){}firstUpdated(t){}};Z.elementStyles=[],Z.shadowRootOptions={mode:"open"},Z[Ke("elementProperties")]=new Map,Z[Ke("finalized")]=new Map,io?.({ReactiveElement:Z}),(Tt.reactiveElementVersions??=[]).push("2.1.2")});function hn(n,t){if(!ds(n)||!n.hasOwnProperty("raw"))throw Error("invalid template strings array");return en!==void 0?en.createHTML(t):t}function de(n,t,e=n,s){if(t===L)return t;let i=s!==void 0?e._$Co?.[s]:e._$Cl,r=Je(t)?void 0:t._$litDirective$;return i?.constructor!==r&&(i?._$AO?.(!1),r===void 0?i=void 0:(i=new r(n),i._$AT(n,e,s)),s!==void 0?(e._$Co??=[])[s]=i:e._$Cl=i),i!==void 0&&(t=de(n,i._$AS(n,t.values),i,s)),t}var cs,Qs,Nt,en,ls,K,hs,ro,he,Xe,Je,ds,an,as,Ye,tn,sn,ce,nn,rn,cn,us,d,k,ln,L,p,on,le,dn,Qe,Ct,Se,ue,Ot,Pt,Rt,Dt,un,oo,pn,W=f(()=>{cs=globalThis,Qs=n=>n,Nt=cs.trustedTypes,en=Nt?Nt.createPolicy("lit-html",{createHTML:n=>n}):void 0,ls="$lit$",K=`lit$${Math.random().toFixed(9).slice(2)}$`,hs="?"+K,ro=`<${hs}>`,he=document,Xe=()=>he.createComment(""),Je=n=>n===null||typeof n!="object"&&typeof n!="function",ds=Array.isArray,an=n=>ds(n)||typeof n?.[Symbol.iterator]=="function",as=`[ 	
\f\r]`,Ye=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,tn=/-->/g,sn=/>/g,ce=RegExp(`>|${as}(?:([^\\s"'>=/]+)(${as}*=${as}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),nn=/'/g,rn=/"/g,cn=/^(?:script|style|textarea|title)$/i,us=n=>(t,...e)=>({_$litType$:n,strings:t,values:e}),d=us(1),k=us(2),ln=us(3),L=Symbol.for("lit-noChange"),p=Symbol.for("lit-nothing"),on=new WeakMap,le=he.createTreeWalker(he,129);dn=(n,t)=>{let e=n.length-1,s=[],i,r=t===2?"<svg>":t===3?"<math>":"",o=Ye;for(let a=0;a<e;a++){let l=n[a],c,u,h=-1,v=0;for(;v<l.length&&(o.lastIndex=v,u=o.exec(l),u!==null);)v=o.lastIndex,o===Ye?u[1]==="!--"?o=tn:u[1]!==void 0?o=sn:u[2]!==void 0?(cn.test(u[2])&&(i=RegExp("</"+u[2],"g")),o=ce):u[3]!==void 0&&(o=ce):o===ce?u[0]===">"?(o=i??Ye,h=-1):u[1]===void 0?h=-2:(h=o.lastIndex-u[2].length,c=u[1],o=u[3]===void 0?ce:u[3]==='"'?rn:nn):o===rn||o===nn?o=ce:o===tn||o===sn?o=Ye:(o=ce,i=void 0);let b=o===ce&&n[a+1].startsWith("/>")?" ":"";r+=o===Ye?l+ro:h>=0?(s.push(c),l.slice(0,h)+ls+l.slice(h)+K+b):l+K+(h===-2?a:b)}return[hn(n,r+(n[e]||"<?>")+(t===2?"</svg>":t===3?"</math>":"")),s]},Qe=class n{constructor({strings:t,_$litType$:e},s){let i;this.parts=[];let r=0,o=0,a=t.length-1,l=this.parts,[c,u]=dn(t,e);if(this.el=n.createElement(c,s),le.currentNode=this.el.content,e===2||e===3){let h=this.el.content.firstChild;h.replaceWith(...h.childNodes)}for(;(i=le.nextNode())!==null&&l.length<a;){if(i.nodeType===1){if(i.hasAttributes())for(let h of i.getAttributeNames())if(h.endsWith(ls)){let v=u[o++],b=i.getAttribute(h).split(K),S=/([.?@])?(.*)/.exec(v);l.push({type:1,index:r,name:S[2],strings:b,ctor:S[1]==="."?Ot:S[1]==="?"?Pt:S[1]==="@"?Rt:ue}),i.removeAttribute(h)}else h.startsWith(K)&&(l.push({type:6,index:r}),i.removeAttribute(h));if(cn.test(i.tagName)){let h=i.textContent.split(K),v=h.length-1;if(v>0){i.textContent=Nt?Nt.emptyScript:"";for(let b=0;b<v;b++)i.append(h[b],Xe()),le.nextNode(),l.push({type:2,index:++r});i.append(h[v],Xe())}}}else if(i.nodeType===8)if(i.data===hs)l.push({type:2,index:r});else{let h=-1;for(;(h=i.data.indexOf(K,h+1))!==-1;)l.push({type:7,index:r}),h+=K.length-1}r++}}static createElement(t,e){let s=he.createElement("template");return s.innerHTML=t,s}};Ct=class{constructor(t,e){this._$AV=[],this._$AN=void 0,this._$AD=t,this._$AM=e}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(t){let{el:{content:e},parts:s}=this._$AD,i=(t?.creationScope??he).importNode(e,!0);le.currentNode=i;let r=le.nextNode(),o=0,a=0,l=s[0];for(;l!==void 0;){if(o===l.index){let c;l.type===2?c=new Se(r,r.nextSibling,this,t):l.type===1?c=new l.ctor(r,l.name,l.strings,this,t):l.type===6&&(c=new Dt(r,this,t)),this._$AV.push(c),l=s[++a]}o!==l?.index&&(r=le.nextNode(),o++)}return le.currentNode=he,i}p(t){let e=0;for(let s of this._$AV)s!==void 0&&(s.strings!==void 0?(s._$AI(t,s,e),e+=s.strings.length-2):s._$AI(t[e])),e++}},Se=class n{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(t,e,s,i){this.type=2,this._$AH=p,this._$AN=void 0,this._$AA=t,this._$AB=e,this._$AM=s,this.options=i,this._$Cv=i?.isConnected??!0}get parentNode(){let t=this._$AA.parentNode,e=this._$AM;return e!==void 0&&t?.nodeType===11&&(t=e.parentNode),t}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(t,e=this){t=de(this,t,e),Je(t)?t===p||t==null||t===""?(this._$AH!==p&&this._$AR(),this._$AH=p):t!==this._$AH&&t!==L&&this._(t):t._$litType$!==void 0?this.$(t):t.nodeType!==void 0?this.T(t):an(t)?this.k(t):this._(t)}O(t){return this._$AA.parentNode.insertBefore(t,this._$AB)}T(t){this._$AH!==t&&(this._$AR(),this._$AH=this.O(t))}_(t){this._$AH!==p&&Je(this._$AH)?this._$AA.nextSibling.data=t:this.T(he.createTextNode(t)),this._$AH=t}$(t){let{values:e,_$litType$:s}=t,i=typeof s=="number"?this._$AC(t):(s.el===void 0&&(s.el=Qe.createElement(hn(s.h,s.h[0]),this.options)),s);if(this._$AH?._$AD===i)this._$AH.p(e);else{let r=new Ct(i,this),o=r.u(this.options);r.p(e),this.T(o),this._$AH=r}}_$AC(t){let e=on.get(t.strings);return e===void 0&&on.set(t.strings,e=new Qe(t)),e}k(t){ds(this._$AH)||(this._$AH=[],this._$AR());let e=this._$AH,s,i=0;for(let r of t)i===e.length?e.push(s=new n(this.O(Xe()),this.O(Xe()),this,this.options)):s=e[i],s._$AI(r),i++;i<e.length&&(this._$AR(s&&s._$AB.nextSibling,i),e.length=i)}_$AR(t=this._$AA.nextSibling,e){for(this._$AP?.(!1,!0,e);t!==this._$AB;){let s=Qs(t).nextSibling;Qs(t).remove(),t=s}}setConnected(t){this._$AM===void 0&&(this._$Cv=t,this._$AP?.(t))}},ue=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(t,e,s,i,r){this.type=1,this._$AH=p,this._$AN=void 0,this.element=t,this.name=e,this._$AM=i,this.options=r,s.length>2||s[0]!==""||s[1]!==""?(this._$AH=Array(s.length-1).fill(new String),this.strings=s):this._$AH=p}_$AI(t,e=this,s,i){let r=this.strings,o=!1;if(r===void 0)t=de(this,t,e,0),o=!Je(t)||t!==this._$AH&&t!==L,o&&(this._$AH=t);else{let a=t,l,c;for(t=r[0],l=0;l<r.length-1;l++)c=de(this,a[s+l],e,l),c===L&&(c=this._$AH[l]),o||=!Je(c)||c!==this._$AH[l],c===p?t=p:t!==p&&(t+=(c??"")+r[l+1]),this._$AH[l]=c}o&&!i&&this.j(t)}j(t){t===p?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,t??"")}},Ot=class extends ue{constructor(){super(...arguments),this.type=3}j(t){this.element[this.name]=t===p?void 0:t}},Pt=class extends ue{constructor(){super(...arguments),this.type=4}j(t){this.element.toggleAttribute(this.name,!!t&&t!==p)}},Rt=class extends ue{constructor(t,e,s,i,r){super(t,e,s,i,r),this.type=5}_$AI(t,e=this){if((t=de(this,t,e,0)??p)===L)return;let s=this._$AH,i=t===p&&s!==p||t.capture!==s.capture||t.once!==s.once||t.passive!==s.passive,r=t!==p&&(s===p||i);i&&this.element.removeEventListener(this.name,this,s),r&&this.element.addEventListener(this.name,this,t),this._$AH=t}handleEvent(t){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,t):this._$AH.handleEvent(t)}},Dt=class{constructor(t,e,s){this.element=t,this.type=6,this._$AN=void 0,this._$AM=e,this.options=s}get _$AU(){return this._$AM._$AU}_$AI(t){de(this,t)}},un={M:ls,P:K,A:hs,C:1,L:dn,R:Ct,D:an,V:de,I:Se,H:ue,N:Pt,U:Rt,B:Ot,F:Dt},oo=cs.litHtmlPolyfillSupport;oo?.(Qe,Se),(cs.litHtmlVersions??=[]).push("3.3.3");pn=(n,t,e)=>{let s=e?.renderBefore??t,i=s._$litPart$;if(i===void 0){let r=e?.renderBefore??null;s._$litPart$=i=new Se(t.insertBefore(Xe(),r),r,void 0,e??{})}return i._$AI(n),i}});var ps,z,ao,mn=f(()=>{Mt();Mt();W();W();ps=globalThis,z=class extends Z{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let t=super.createRenderRoot();return this.renderOptions.renderBefore??=t.firstChild,t}update(t){let e=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(t),this._$Do=pn(e,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return L}};z._$litElement$=!0,z.finalized=!0,ps.litElementHydrateSupport?.({LitElement:z});ao=ps.litElementPolyfillSupport;ao?.({LitElement:z});(ps.litElementVersions??=[]).push("4.2.2")});var gn=f(()=>{});var A=f(()=>{Mt();W();mn();gn()});var zt,Y,I,pe=f(()=>{zt={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},Y=n=>(...t)=>({_$litDirective$:n,values:t}),I=class{constructor(t){}get _$AU(){return this._$AM._$AU}_$AT(t,e,s){this._$Ct=t,this._$AM=e,this._$Ci=s}_$AS(t,e){return this.update(t,e)}update(t,e){return this.render(...e)}}});var Ia,fn,co,wn,ms=f(()=>{W();({I:Ia}=un),fn=n=>n.strings===void 0,co={},wn=(n,t=co)=>n._$AH=t});var Ae,vn=f(()=>{W();pe();ms();Ae=Y(class extends I{constructor(){super(...arguments),this.key=p}render(n,t){return this.key=n,t}update(n,[t,e]){return t!==this.key&&(wn(n),this.key=t),e}})});var Lt=f(()=>{vn()});var bn,lo,et,$n,gs,yn,Ja,Qa,_n=f(()=>{W();bn=Symbol.for(""),lo=n=>{if(n?.r===bn)return n?._$litStatic$},et=(n,...t)=>({_$litStatic$:t.reduce((e,s,i)=>e+(r=>{if(r._$litStatic$!==void 0)return r._$litStatic$;throw Error(`Value passed to 'literal' function must be a 'literal' result: ${r}. Use 'unsafeStatic' to pass non-literal values, but
            take care to ensure page security.`)})(s)+n[i+1],n[0]),r:bn}),$n=new Map,gs=n=>(t,...e)=>{let s=e.length,i,r,o=[],a=[],l,c=0,u=!1;for(;c<s;){for(l=t[c];c<s&&(r=e[c],(i=lo(r))!==void 0);)l+=i+t[++c],u=!0;c!==s&&a.push(r),o.push(l),c++}if(c===s&&o.push(t[s]),u){let h=o.join("$$lit$$");(t=$n.get(h))===void 0&&(o.raw=o,$n.set(h,t=o)),e=a}return n(t,...e)},yn=gs(d),Ja=gs(k),Qa=gs(ln)});var xn=f(()=>{_n()});var Ee,kn=f(()=>{Ee={de:{counted:{times:{"1":"einmal","2":"zweimal","3":"dreimal",other:"{count}-mal"},nights:{one:"einer Nacht",other:"{count} N\xE4chten"},doubtful:{one:"Eine zweifelhafte Nacht ist",other:"{count} zweifelhafte N\xE4chte sind"},suspects:{one:"{count} m\xF6glichen Ursache",other:"{count} m\xF6glichen Ursachen"}},percent:"{number}\xA0%",bpm:"/min",perMinute:"/min",loading:"Wird geladen \u2026",retry:"Erneut versuchen",showAll:"Alle {count} anzeigen",showFewer:"Weniger anzeigen",chartHint:"F\xFCr Details antippen oder darauf zeigen",simulated:"Simuliert",simulatedHint:"Dieses Bett ist eine Simulation. Niemand hat diese N\xE4chte geschlafen.",views:{night:"Nacht",trends:"Verlauf",live:"Live",health:"Gesundheit"},editor:{description:"Wie du geschlafen hast und was dich geweckt hat, mit Verlauf und Live-Ansicht.",labels:{sleeper:"Person",view:"Ansicht"},helpers:{sleeper:"Leer lassen, um zwischen allen Personen zu wechseln.",view:"Womit die Karte sich \xF6ffnet."},badSleeper:"sleeper muss die Ger\xE4te-ID einer Person sein",badView:"view muss einer dieser Werte sein: {views}"},notices:{noBed:["Kein Bett vorhanden","F\xFCge Sleep Radar unter Einstellungen, Ger\xE4te & Dienste hinzu. Ist es schon dort, startet das Bett vielleicht noch oder ist f\xFCr dein Konto verborgen."],sleeperGone:["Diese Person ist nicht verf\xFCgbar","Vielleicht startet ihr Bett noch. Wurde sie entfernt, w\xE4hle in den Einstellungen der Karte eine andere."],noNights:["Noch keine Nacht","Deine erste Nacht steht hier, wenn du aufwachst."],noTrends:["Keine N\xE4chte in diesem Zeitraum","Der Verlauf erscheint nach der ersten Nacht."],paused:["Die Aufzeichnung pausiert","Schalte die Aufzeichnung des Betts ein, um es live zu sehen."],offline:["Kein Signal vom Bett","Pr\xFCfe, ob der Sensor Strom hat und im Netzwerk ist."],forbidden:["Kein Zugriff","Dein Konto darf diese Person nicht sehen."],failed:["Das lie\xDF sich nicht laden","Vielleicht startet Sleep Radar noch."]},stages:{out_of_bed:"Nicht im Bett",awake:"Wach",rem:"REM",light_sleep:"Leichtschlaf",deep_sleep:"Tiefschlaf",asleep:"Schlaf",unknown:"Keine Daten"},lanes:{heart_bpm:"Puls",breaths_per_min:"Atmung",pauses:"Atempausen",snoring_s:"Schnarchen",coughs:"Husten",sound_db:"Lautst\xE4rke",light_lx:"Licht",temperature_c:"Temperatur"},figures:{bedtime:"Ins Bett",fellAsleep:"Eingeschlafen",woke:"Aufgewacht",inBed:"Im Bett",latency:"Einschlafdauer",wakings:"Wachphasen",efficiency:"Effizienz",regularity:"Schwankung",lowestHeart:"Tiefster Puls",variability:"HRV"},night:{titles:{last_night:"Letzte Nacht",in_progress:"Bisher",night:"Nacht",nap:"Nickerchen"},previous:"Vorige Nacht",next:"N\xE4chste Nacht",asleep:"{duration} Schlaf.",usual:"Etwa so lange wie sonst.",more:"{duration} mehr als sonst.",less:"{duration} weniger als sonst.",gap:"{duration} ohne Daten; {covered} der Nacht sind erfasst.",homeTime:"Es gilt die Uhrzeit zu Hause ({zone}).",score:"Punkte",scoreOf:"Schlafwert {score} von 100",chart:"Die Nacht, Minute f\xFCr Minute",mean:"\xD8",upTo:"bis {level}",woke:"Aufgewacht",whatWokeYou:"Was dich geweckt hat",perhapsAsleep:"Etwa {duration} Schlaf.",wokeYou:"{cause} hat dich {count:times} geweckt.",wokeUnexplained:"Du bist {count:times} ohne klaren Grund aufgewacht.",sleptThrough:"Du hast durchgeschlafen.",noWakingSeen:"Kein Aufwachen erkannt.",noCause:"Kein klarer Grund",awakeFor:"{duration} wach",endOfSleep:"Ende deines Schlafs",leftBed:"aufgestanden",via:"davor {cause}",alsoPossible:"oder vielleicht {causes}",cameBefore:"Du bist {count:times} aufgewacht, kurz davor: {cause}.",likely:"hat dich geweckt",possible:"kurz vor dem Aufwachen"},trends:{span:"Zeitraum",nights:"{count} N\xE4chte",average:"{duration} pro Nacht.",basis:"Aus {count:nights}.",rhythm:{regular:"Du schl\xE4fst zu festen Zeiten.",fair:"Deine Zeiten sind recht regelm\xE4\xDFig.",loose:"Deine Zeiten schwanken stark."},sleepTrend:{rising:"Dein Schlaf wird l\xE4nger.",falling:"Dein Schlaf wird k\xFCrzer."},chart:"Zeiten, Dauer und Husten jeder Nacht",timing:"Wann du geschlafen hast",duration:"Schlafdauer",coughs:"{count:times} gehustet",coughsPerNight:"Im Schnitt {number}-mal pro Nacht.",coughTrend:{rising:"Es wird h\xE4ufiger.",falling:"Es wird seltener.",steady:"Das bleibt gleich."},leftOut:"{count:doubtful} ausgelassen.",disturbers:"Was dich st\xF6rt",noDisturber:"Nichts hat dich \xF6fter geweckt, als der Zufall erkl\xE4rt.",proven:"Weckt dich",unproven:"Vielleicht Zufall",evidence:"Das geschah {occurrences:times}, w\xE4hrend du schliefst, und {wakings:times} bist du aufgewacht. Der Zufall erg\xE4be {chance}.",underOne:"weniger als 1",cured:"Behoben",found:"Bei der Suche im Haus gefunden, unter {count:suspects}.",cost:"Etwa {mean}-mal mehr Aufwachen pro Woche ({low}\u2013{high}).",costMinutes:"Das h\xE4lt dich {mean} pro Woche wach ({low} bis {high}).",response:"Wie oft du davor und danach unruhig bist",responseSaid:"Davor bist du {before} der Zeit unruhig, danach bis zu {after}.",conditions:"Deine besseren N\xE4chte",condition:"{quantity} zwischen {low} und {high}: etwa {duration} weniger wach.",conditionBasis:"Grundlage: {count:nights}, Jahreszeit und Wochentag herausgerechnet. Es geht mit besserem Schlaf einher, muss aber nicht der Grund sein.",quantities:{temperature:"Temperatur",humidity:"Luftfeuchte",co2:"CO\u2082",sound:"Grundger\xE4usch"}},live:{states:{out_of_bed:"Nicht im Bett.",awake:"Wach.",asleep:"Schl\xE4ft.",unknown:"Noch unklar."},details:{awake:"Im Bett",unknown:"Wartet auf ein klares Signal"},provisional:"{stage} (vorl\xE4ufig)",snoring:"Schnarcht",moving:"Bewegt sich",wave:"Atemkurve",noWave:"Die Kurve erscheint, wenn du still liegst.",placement:"Abstand zum Sensor",signal:["Niemand zu sehen","Schlechtes Signal","Schwaches Signal","Gutes Signal","Sehr gutes Signal"],hints:{nobody:"Lege dich wie zum Schlafen hin, um die Ausrichtung zu pr\xFCfen.",moving:"Liege eine halbe Minute still, um das Signal zu beurteilen.",weak:"Richte den Sensor auf deine Brust, r\xFCcke ihn n\xE4her und r\xE4ume weg, was dazwischen steht.",good:"Der Sensor steht gut."},guessed:"Aus der Zeit im Bett gesch\xE4tzt"},health:{respiratory:"Atemwegsstatus, letzte 7 Tage",status:{low:"Nichts Auff\xE4lliges.",medium:"Im Auge behalten.",high:"Bitte beachten.",unknown:"Noch zu fr\xFCh."},levels:{low:"Niedrig",medium:"Mittel",high:"Hoch",unknown:"Unbekannt"},parts:{coughs:"Husten",breathlessness:"Kurzatmigkeit",waking_activity:"Weniger Aktivit\xE4t",sleep_quality:"Unruhiger Schlaf"},notMedical:"Eine Wellness-Information, keine Diagnose.",energy:"Aktivit\xE4tsenergie heute",since:"Seit {time}.",noActivity:"Noch keine Aktivit\xE4t erfasst.",activities:{lying:"Liegen",sitting:"Sitzen",standing:"Stehen",walking:"Gehen",stairs:"Treppen",running:"Laufen",cycling:"Radfahren",other:"Anderes"}},title:"Schlaf",caveats:{doubted:"Sie erh\xE4lt keine Punkte und z\xE4hlt nicht zum Verlauf.",doubts:{too_long:"Diese Nacht ist zu lang, um glaubhaft zu sein.",no_sign_of_life:"In dieser Nacht fehlt jedes Zeichen, dass jemand im Bett lag.",unreliable_sensors:"Die Sensoren waren in dieser Nacht unzuverl\xE4ssig."},edited:"Von Hand korrigiert.",added:"Von Hand nachgetragen, nicht gemessen.",vendor:"Von {vendor} importiert, mit der dortigen Auswertung.",presenceOnly:"Der Schlaf ist aus der Zeit im Bett gesch\xE4tzt: Kein Sensor erfasst Bewegung, Puls oder Atmung.",roughStages:"Die Schlafphasen sind grob: Diese Sensoren verraten wenig \xFCber die Schlaftiefe.",roomSounds:"Im Zimmer geh\xF6rt, aber niemandem klar zuzuordnen: {sounds}.",snoring:"{duration} Schnarchen"},sensors:{title:"Was die Sensoren melden",roles:{presence:"Anwesenheit",movement:"Bewegung",heart_rate:"Puls",breathing_rate:"Atmung",awake:"Zeichen f\xFCr Wachsein",away:"Zeichen f\xFCr Abwesenheit",other:"Sensor",load:"Gewicht oder Druck",distance:"Abstand"},says:{presence:["Leer","Belegt"],movement:["Ruhe","Bewegung"],awake:["Nein","Ja"],away:["Nein","Ja"]},trust:{trusted:"Verl\xE4sslich",unavailable:"Nicht verf\xFCgbar",dead:"Nicht verl\xE4sslich: reagiert nie",stuck:"Nicht verl\xE4sslich: h\xE4ngt fest",chattering:"Nicht verl\xE4sslich: flackert st\xE4ndig"}},edit:{title:"Diese Nacht korrigieren",what:"Korrektur",partner:"deinem Gegen\xFCber",kinds:{move_start:"Anfang verschieben",move_end:"Ende verschieben",mark_awake:"Ich war wach",mark_asleep:"Ich habe geschlafen",reject_cause:"Das hat mich nicht geweckt",name_cause:"Angeben, was mich geweckt hat",join:"Mit anderem Schlaf verbinden",add:"Fehlenden Schlaf nachtragen"},handovers:{give:"Sie geh\xF6rt {partner}",swap:"Mit {partner} tauschen"},hints:{move_start:"Hinzugef\xFCgte Zeit z\xE4hlt wie der Anfang der Nacht, wach oder schlafend.",move_end:"Hinzugef\xFCgte Zeit z\xE4hlt wie das Ende der Nacht, wach oder schlafend.",mark_awake:"Dieser Abschnitt z\xE4hlt dann nicht als Schlaf.",mark_asleep:"Dieser Abschnitt z\xE4hlt dann als Schlaf unbekannter Tiefe.",reject_cause:"Das Aufwachen bleibt, wird aber keinem Verd\xE4chtigen mehr angelastet.",name_cause:"Nennst du ein Ger\xE4t, wird ihm dieses Aufwachen angerechnet.",join:"Die Zeit dazwischen z\xE4hlt als nicht im Bett.",add:"Die ganze Zeit z\xE4hlt als Schlaf. Punkte gibt es daf\xFCr nicht.",give:"F\xFCr eine Nacht, die der falschen Person zugeordnet wurde.",swap:"F\xFCr eine Nacht, in der ihr die Seiten getauscht habt."},fields:{start:"Anfang",end:"Ende",waking:"Aufwachen",cause:"Was dich geweckt hat",cause_name:"In eigenen Worten",other:"Anderer Schlaf"},ownWords:"Etwas anderes \u2026",save:"Speichern",close:"Schlie\xDFen",saved:"Gespeichert.",given:"Die Nacht wurde \xFCbergeben.",takeBack:"Zur\xFCckholen",undone:"R\xFCckg\xE4ngig gemacht.",undo:"Letzte zur\xFCcknehmen",undoAll:"Alle zur\xFCcknehmen",history:"Bisherige Korrekturen",done:{move_start:"Anfang verschoben",move_end:"Ende verschoben",mark_awake:"Als wach markiert",mark_asleep:"Als Schlaf markiert",reject_cause:"Grund verworfen",name_cause:"Grund angegeben",join:"Mit anderem Schlaf verbunden",add:"Nachgetragen",give:"Von der anderen Person \xFCbergeben",swap:"Getauscht"},forbidden:"Nur die Person selbst oder ein Administrator darf eine Nacht korrigieren.",failed:"Das lie\xDF sich nicht speichern. Pr\xFCfe die Felder und die Verbindung, und versuche es erneut."},names:{phrase:"\u201E{name}\u201C",complete:"^\u201E",lowerCase:!1},causes:{sound:"ein Ger\xE4usch",sound_baby:"ein weinendes Baby",sound_cough:"ein Husten",sound_dog:"ein Hund",sound_snore:"ein Schnarchen",sound_speech:"eine Stimme",light:"ein Licht",temperature:"eine Temperatur\xE4nderung",temperature_rose:"ein Temperaturanstieg",temperature_fell:"ein Temperaturabfall",humidity:"eine \xC4nderung der Luftfeuchte",motion:"eine Bewegung im Zimmer",partner:"eine Bewegung neben dir",partner_coughed:"ein Husten neben dir",partner_snored:"das Schnarchen neben dir",partner_talked:"das Reden neben dir",cough:"dein Husten",door:"eine T\xFCr",cover:"ein Rollladen",climate:"die Heizung oder K\xFChlung",media:"ein Medienger\xE4t",appliance:"ein Ger\xE4t",doorbell:"die T\xFCrklingel",other:"etwas im Haus"},actions:{on:"eingeschaltet",off:"ausgeschaltet",opened:"ge\xF6ffnet",opening:"ge\xF6ffnet",closed:"geschlossen",closing:"geschlossen",locked:"verriegelt",unlocked:"entriegelt",heating:"begann zu heizen",cooling:"begann zu k\xFChlen",playing:"begann zu spielen",started:"gestartet",triggered:"ausgel\xF6st",detected:"hat etwas erkannt",rose:"gestiegen",fell:"gefallen"},advice:{sound:"Schlie\xDFe Fenster oder T\xFCr, oder versuche Ohrst\xF6psel oder ein gleichm\xE4\xDFiges Rauschen.",light:"Dimme es nachts, schirme es ab oder versuche eine Schlafmaske.",too_warm:"Versuche ein k\xFChleres Schlafzimmer oder eine leichtere Decke.",too_cold:"Versuche eine w\xE4rmere Decke, oder lass das Zimmer langsamer ausk\xFChlen.",humidity:"Halte die Luftfeuchte nachts m\xF6glichst gleichm\xE4\xDFig.",motion:"Lass Haustiere drau\xDFen und die Schlafzimmert\xFCr zu.",partner:"Getrennte Decken oder Matratzen \xFCbertragen weniger Bewegung und Ger\xE4usche.",partner_snoring:"Ohrst\xF6psel k\xF6nnen helfen, ebenso die Seitenlage f\xFCr die Person neben dir.",cough:"H\xE4lt der Husten an, hole \xE4rztlichen Rat ein.",door:"Versuche einen T\xFCrd\xE4mpfer oder Filzpolster.",cover:"Verlege den Zeitplan auf die Zeit nach dem Aufstehen.",climate:"Versuche eine Nachtabsenkung, damit nichts anspringt, w\xE4hrend du schl\xE4fst.",media:"Stelle einen Sleep-Timer oder senke nachts die Lautst\xE4rke.",appliance:"Lass das Ger\xE4t tags\xFCber laufen.",doorbell:"Schalte die Klingel stumm, w\xE4hrend du schl\xE4fst.",other:"Versuche, das zu vermeiden, w\xE4hrend du schl\xE4fst.",raise_humidity:"Du hustest in trockenen N\xE4chten mehr; ein Luftbefeuchter kann helfen.",see_clinician:"Geht das so weiter, hole am besten \xE4rztlichen Rat ein."},changes:{title:"Was du ge\xE4ndert hast",mark:"Das habe ich ge\xE4ndert",markOther:"Ich habe etwas anderes ge\xE4ndert",other:"Eine \xC4nderung",date:"Wann",note:"Was hast du getan?",save:"Speichern",cancel:"Abbrechen",remove:"Diese \xC4nderung entfernen",verdicts:{helped:"Hat geholfen",did_not_help:"Hat nicht geholfen",cannot_tell_yet:"Noch unklar"},added:"Zus\xE4tzliches Aufwachen pro Woche: vorher {before}, seitdem {after}.",all:"Aufwachen pro Woche: vorher {before}, seitdem {after}.",nights:"{before:nights} vorher, {after} seitdem."}},en:{counted:{times:{"1":"once","2":"twice",other:"{count} times"},nights:{one:"{count} night",other:"{count} nights"},coughs:{one:"{count} cough",other:"{count} coughs"},doubtful:{one:"{count} doubtful night is",other:"{count} doubtful nights are"},suspects:{one:"{count} suspect",other:"{count} suspects"}},percent:"{number}%",bpm:"bpm",perMinute:"/min",loading:"Loading\u2026",retry:"Try again",showAll:"Show all {count}",showFewer:"Show fewer",chartHint:"Tap or hover for detail",simulated:"Simulated",simulatedHint:"This bed is a simulation. Nobody slept these nights.",views:{night:"Night",trends:"Trends",live:"Live",health:"Health"},editor:{description:"How you slept and what woke you, with trends and a live view.",labels:{sleeper:"Sleeper",view:"View"},helpers:{sleeper:"Leave empty to switch between all sleepers.",view:"What the card opens on."},badSleeper:"sleeper must be the id of a sleeper's device",badView:"view must be one of {views}"},notices:{noBed:["No bed to show","Add Sleep Radar under Settings, Devices & services. If it is there already, the bed may still be starting, or be hidden from your account."],sleeperGone:["This sleeper is not available","Their bed may still be starting. If they were removed, choose another sleeper in the card's settings."],noNights:["No night yet","Your first night will be here when you wake up."],noTrends:["No nights in this period","Trends appear after the first night."],paused:["Tracking is paused","Turn on the bed's tracking switch to see it live."],offline:["No signal from the bed","Check that the sensor has power and is on the network."],forbidden:["No access","Your account may not see this sleeper."],failed:["That could not be loaded","Sleep Radar may still be starting."]},stages:{out_of_bed:"Out of bed",awake:"Awake",rem:"REM",light_sleep:"Light sleep",deep_sleep:"Deep sleep",asleep:"Asleep",unknown:"No data"},lanes:{heart_bpm:"Heart rate",breaths_per_min:"Breathing",pauses:"Breathing pauses",snoring_s:"Snoring",coughs:"Coughs",sound_db:"Sound",light_lx:"Light",temperature_c:"Temperature"},figures:{bedtime:"Bedtime",fellAsleep:"Fell asleep",woke:"Woke up",inBed:"In bed",latency:"Time to sleep",wakings:"Wakings",efficiency:"Efficiency",regularity:"Regularity",lowestHeart:"Lowest pulse",variability:"HRV"},night:{titles:{last_night:"Last night",in_progress:"So far",night:"Night",nap:"Nap"},previous:"Previous night",next:"Next night",asleep:"{duration} asleep.",usual:"About as long as usual.",more:"{duration} more than usual.",less:"{duration} less than usual.",gap:"No data for {duration}; {covered} of the night was seen.",homeTime:"Times are those at home ({zone}).",score:"Score",scoreOf:"Sleep score {score} of 100",chart:"The night, minute by minute",mean:"avg",upTo:"up to {level}",woke:"Woke up",whatWokeYou:"What woke you",perhapsAsleep:"About {duration} asleep.",wokeYou:"{cause} woke you {count:times}.",wokeUnexplained:"You woke {count:times}, with no clear cause.",sleptThrough:"You slept through.",noWakingSeen:"No waking was seen.",noCause:"No clear cause",awakeFor:"awake {duration}",endOfSleep:"end of your sleep",leftBed:"left the bed",via:"after {cause}",alsoPossible:"or perhaps {causes}",cameBefore:"You woke {count:times} just after {cause}.",likely:"woke you",possible:"just before you woke"},trends:{span:"Period",nights:"{count:nights}",average:"{duration} a night.",basis:"From {count:nights}.",rhythm:{regular:"You keep regular hours.",fair:"Your hours are fairly regular.",loose:"Your hours vary a lot."},sleepTrend:{rising:"Your sleep is getting longer.",falling:"Your sleep is getting shorter."},chart:"Each night's timing, duration and coughs",timing:"When you slept",duration:"Time asleep",coughs:"{count:coughs}",coughsPerNight:"{number} a night on average.",coughTrend:{rising:"They are getting more frequent.",falling:"They are getting rarer.",steady:"That is holding steady."},leftOut:"{count:doubtful} left out.",disturbers:"What disturbs you",noDisturber:"Nothing has woken you more often than chance would explain.",proven:"Wakes you",unproven:"Could be chance",evidence:"It happened {occurrences:times} while you slept, and you woke {wakings:times}. Chance would give {chance}.",underOne:"under 1",cured:"Cured",found:"Found by searching the house, among {count:suspects}.",cost:"About {mean} more wakings a week ({low}\u2013{high}).",costMinutes:"They keep you awake for {mean} a week ({low} to {high}).",response:"How often you are restless around it",responseSaid:"Restless {before} of the time before it, and up to {after} after it.",conditions:"Your better nights",condition:"{quantity} between {low} and {high}: about {duration} less awake.",conditionBasis:"From {count:nights}, allowing for season and weekday. It goes with better sleep, but need not cause it.",quantities:{temperature:"Temperature",humidity:"Humidity",co2:"CO\u2082",sound:"Background noise"}},live:{states:{out_of_bed:"Out of bed.",awake:"Awake.",asleep:"Asleep.",unknown:"Not sure yet."},details:{awake:"In bed",unknown:"Waiting for a clear signal"},provisional:"{stage} (provisional)",snoring:"Snoring",moving:"Moving",wave:"Breathing wave",noWave:"The wave appears when you lie still.",placement:"Distance from the sensor",signal:["Nobody in view","Poor signal","Weak signal","Good signal","Excellent signal"],hints:{nobody:"To check the aim, lie down as you would to sleep.",moving:"Lie still for half a minute to judge the signal.",weak:"Aim the sensor at your chest, move it closer, and clear what is in between.",good:"The sensor is well placed."},guessed:"Guessed from time in bed"},health:{respiratory:"Respiratory status, last 7 days",status:{low:"Nothing unusual.",medium:"Worth watching.",high:"Needs attention.",unknown:"Too early to say."},levels:{low:"Low",medium:"Medium",high:"High",unknown:"Unknown"},parts:{coughs:"Coughs",breathlessness:"Breathlessness",waking_activity:"Loss of activity",sleep_quality:"Broken sleep"},notMedical:"Wellness information, not a diagnosis.",energy:"Active energy today",since:"Since {time}.",noActivity:"No activity recorded yet.",activities:{lying:"Lying",sitting:"Sitting",standing:"Standing",walking:"Walking",stairs:"Stairs",running:"Running",cycling:"Cycling",other:"Other"}},title:"Sleep",caveats:{doubted:"It has no score and is left out of trends.",doubts:{too_long:"This night is too long to be believed.",no_sign_of_life:"This night shows no sign of anybody in the bed.",unreliable_sensors:"The sensors were unreliable in this night."},edited:"Corrected by hand.",added:"Added by hand, and not measured.",vendor:"Imported from {vendor}, as it was scored there.",presenceOnly:"Sleep is guessed from time in bed: no sensor sees movement or vital signs.",roughStages:"The stages are rough: these sensors say little about depth of sleep.",roomSounds:"Heard in the room, but not clearly anybody's: {sounds}.",snoring:"{duration} of snoring"},sensors:{title:"What the sensors say",roles:{presence:"Presence",movement:"Movement",heart_rate:"Heart rate",breathing_rate:"Breathing",awake:"Sign of being awake",away:"Sign of being away",other:"Sensor",load:"Weight or pressure",distance:"Distance"},says:{presence:["Empty","Occupied"],movement:["Still","Moving"],awake:["No","Yes"],away:["No","Yes"]},trust:{trusted:"Trusted",unavailable:"Unavailable",dead:"Not trusted: it never responds",stuck:"Not trusted: it is stuck",chattering:"Not trusted: it keeps flickering"}},edit:{title:"Correct this night",what:"Correction",partner:"your partner",kinds:{move_start:"Move the start",move_end:"Move the end",mark_awake:"I was awake",mark_asleep:"I was asleep",reject_cause:"That is not what woke me",name_cause:"Name what woke me",join:"Join with another sleep",add:"Add a missed sleep"},handovers:{give:"Give it to {partner}",swap:"Swap with {partner}"},hints:{move_start:"Added time goes on as the night began, awake or asleep.",move_end:"Added time goes on as the night ended, awake or asleep.",mark_awake:"This stretch will not count as sleep.",mark_asleep:"This stretch will count as sleep, of unknown depth.",reject_cause:"The waking stays, and no longer counts against any suspect.",name_cause:"A device that you name has this waking added to its record.",join:"The time between them counts as out of bed.",add:"All of it counts as sleep. It gets no score.",give:"For a night that was put down to the wrong person.",swap:"For a night on which you changed sides."},fields:{start:"Start",end:"End",waking:"Waking",cause:"What woke you",cause_name:"In your own words",other:"Other sleep"},ownWords:"Something else\u2026",save:"Save",close:"Close",saved:"Saved.",given:"The night was handed over.",takeBack:"Take it back",undone:"Undone.",undo:"Undo last",undoAll:"Undo all",history:"Corrections so far",done:{move_start:"Start moved",move_end:"End moved",mark_awake:"Marked as awake",mark_asleep:"Marked as asleep",reject_cause:"Cause rejected",name_cause:"Cause named",join:"Joined with another sleep",add:"Added",give:"Given by the other sleeper",swap:"Swapped"},forbidden:"Only the sleeper's own user or an administrator may correct a night.",failed:"That could not be saved. Check the fields and the connection, and try again."},names:{phrase:"the {name}",complete:"['\u2019]s\\b|s['\u2019] |^(the|my|our) ",lowerCase:!0},causes:{sound:"a noise",sound_baby:"a crying baby",sound_cough:"a cough",sound_dog:"a dog",sound_snore:"snoring",sound_speech:"talking",light:"a light",temperature:"a change in temperature",temperature_rose:"a rise in temperature",temperature_fell:"a fall in temperature",humidity:"a change in humidity",motion:"movement in the room",partner:"your partner moving",partner_coughed:"your partner's cough",partner_snored:"your partner's snoring",partner_talked:"your partner talking",cough:"your cough",door:"a door",cover:"a blind",climate:"the heating or cooling",media:"a media player",appliance:"an appliance",doorbell:"the doorbell",other:"something in the house"},actions:{on:"switched on",off:"switched off",opened:"opened",opening:"opened",closed:"closed",closing:"closed",locked:"locked",unlocked:"unlocked",heating:"started heating",cooling:"started cooling",playing:"started playing",started:"started",triggered:"went off",detected:"detected something",rose:"rose",fell:"fell"},advice:{sound:"Try closing the window or door, earplugs, or a steady background sound.",light:"Dim or shade it at night, or try a sleep mask.",too_warm:"Try a cooler bedroom or a lighter duvet.",too_cold:"Try a warmer duvet, or keep the room from cooling so quickly.",humidity:"Try to keep the humidity steadier at night.",motion:"Try keeping pets out and the bedroom door closed.",partner:"Separate duvets or mattresses pass on less movement and noise.",partner_snoring:"Earplugs may help, and so may your partner lying on their side.",cough:"If the cough lasts, talk to a clinician.",door:"Try a soft closer or felt pads on it.",cover:"Move its schedule to after you get up.",climate:"Try a night setback, so that it does not start while you sleep.",media:"Set a sleep timer, or lower its volume at night.",appliance:"Schedule it for the daytime.",doorbell:"Mute it while you sleep.",other:"Try keeping it from happening while you sleep.",raise_humidity:"You cough more on dry nights, so a humidifier may help.",see_clinician:"If that goes on, consider seeing a clinician."},changes:{title:"What you changed",mark:"I changed this",markOther:"I changed something else",other:"A change",date:"When",note:"What did you do?",save:"Save",cancel:"Cancel",remove:"Remove this change",verdicts:{helped:"It helped",did_not_help:"It did not help",cannot_tell_yet:"Cannot tell yet"},added:"Wakings a week that it added: {before} before, {after} since.",all:"Wakings a week: {before} before, {after} since.",nights:"{before:nights} before, {after} since."}}}});function uo(n){let t=new Intl.PluralRules(n),e={...Ee.en.counted,...Ee[n].counted},s=(o,a)=>(a[o]??a[t.select(o)]??a.other).replace("{count}",o),i=o=>a=>o.replace(Sn,(l,c,u)=>u?s(a[c],e[u]):a[c]),r=(o,a=o)=>{if(o.constructor===Object){let c=Object.keys(o);return Object.fromEntries(c.map(u=>[u,r(o[u],a[u])]))}return typeof o=="string"&&o.match(Sn)?i(a):a};return r(Ee.en,Ee[n])}function tt(n){let t=[n,n?.split("-")[0],"en"];return An.get(t.find(e=>An.has(e)))}function Te(){return tt(document.documentElement.lang)}var Sn,An,st=f(()=>{kn();Sn=/\{(\w+)(?::(\w+))?\}/g;An=new Map(Object.keys(Ee).map(n=>[n,uo(n)]))});function fs({sleeper:n,view:t}){if(n!=null&&typeof n!="string")throw new Error(Te().editor.badSleeper);if(t!=null&&!Me.includes(t))throw new Error(Te().editor.badView({views:Me.join(", ")}))}function En(){let n=Te(),t=Me.map(s=>({value:s,label:n.views[s]}));return{schema:[{name:"sleeper",selector:{device:{filter:["Sleeper","Sleeper (simulated)"].map(s=>({integration:"sleep_radar",model:s}))}}},{name:"view",selector:{select:{mode:"dropdown",options:t}}}],computeLabel:({name:s})=>n.editor.labels[s],computeHelper:({name:s})=>n.editor.helpers[s],assertConfig:fs}}var Me,Tn=f(()=>{st();Me=["night","trends","live","health"]});var me,se,ee,ge,te,Ne,fe,Ce,Oe=f(()=>{se=class{constructor(t){_(this,"value");_(this,"error");y(this,me);this.host=t}async load(t,e,s){let i=JSON.stringify([e,s]);if(i===m(this,me))return;P(this,me,i);let r,o;try{r=await t.sendMessagePromise(e)}catch(a){o=a}i===m(this,me)&&(JSON.stringify(r)!==JSON.stringify(this.value)&&(this.value=r),this.error=o,this.host.requestUpdate())}retry(){P(this,me,void 0),this.host.requestUpdate()}};me=new WeakMap;Ce=class{constructor(t,e){_(this,"error");y(this,ee);y(this,ge);y(this,te);y(this,Ne);y(this,fe,()=>{clearTimeout(m(this,Ne));let t=m(this,ee).subscribeMessage(e=>{t===m(this,te)&&(this.error=void 0,this.onEvent(e),this.host.requestUpdate())},{...m(this,ge)},{resubscribe:!1});P(this,te,t),t.catch(e=>{t===m(this,te)&&(this.error=e,P(this,Ne,setTimeout(m(this,fe),3e3)),this.host.requestUpdate())})});this.host=t,this.onEvent=e,t.addController(this)}follow(t,e){let s=JSON.stringify(e)===JSON.stringify(m(this,ge));!this.host.isConnected||s&&t===m(this,ee)||(this.hostDisconnected(),P(this,ee,t),P(this,ge,e),t.addEventListener("ready",m(this,fe)),m(this,fe).call(this))}hostConnected(){this.host.requestUpdate()}hostDisconnected(){clearTimeout(m(this,Ne)),m(this,ee)?.removeEventListener("ready",m(this,fe)),m(this,te)?.then(t=>t()).catch(()=>{}),P(this,ee,P(this,ge,P(this,te,void 0)))}};ee=new WeakMap,ge=new WeakMap,te=new WeakMap,Ne=new WeakMap,fe=new WeakMap});function H(n,[t,e],s=p){return d`<div class="notice" role="status">
    <span class="bubble"><ha-icon icon=${n}></ha-icon></span>
    <h3>${t}</h3>
    <p class="quiet">${e}</p>
    ${s}
  </div>`}function j(n,t,e){if(t.code==="unauthorized")return H("mdi:lock-outline",n.notices.forbidden);let s=e?d`<button @click=${e}>${n.retry}</button>`:p;return H("mdi:alert-circle-outline",n.notices.failed,s)}function q(n){return d`<div class="notice quiet" role="status">${n.loading}</div>`}var Ht,we=f(()=>{A();Ht=$`
  .notice {
    display: grid;
    place-content: center;
    justify-items: center;
    min-height: 220px;
    padding: 16px;
    text-align: center;
  }
  .notice .bubble {
    --tint: var(--light);
    width: 56px;
    height: 56px;
    margin-bottom: 14px;
  }
  .notice ha-icon {
    --mdc-icon-size: 28px;
  }
  .notice h3 {
    margin-bottom: 4px;
    font-size: 1.15rem;
  }
  .notice p {
    max-width: 22em;
  }
  .notice button {
    margin-top: 12px;
    background: var(--well);
  }
`});var Mn,Pe,Ut=f(()=>{A();Mn=$`
  :host {
    --awake: #e8903a;
    --rem: #2fb2d6;
    --light: #5585ee;
    --deep: #4638b5;
    --heart: #dd5675;
    --breath: #1f9e8f;
    --room: #7d8799;
    --lamp: #d3a017;
    --good: #2a9461;
    --bad: #d2483f;
    --scheme: light;
  }
  :host([dark]) {
    --awake: #f5ad63;
    --rem: #6fd3ee;
    --light: #6497f7;
    --deep: #7461ea;
    --heart: #f2819b;
    --breath: #4cc9b9;
    --room: #9aa5b8;
    --lamp: #ebc556;
    --good: #5cc48f;
    --bad: #f27d74;
    --scheme: dark;
  }
  :host {
    --text: var(--primary-text-color);
    --quiet: var(--secondary-text-color);
    --paper: var(--card-background-color);
    --rule: color-mix(in srgb, var(--text) 9%, transparent);
    --well: color-mix(in srgb, var(--text) 4.5%, transparent);
  }
`,Pe=$`
  :host {
    display: block;
    min-width: 0;
    color: var(--text);
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }
  * {
    box-sizing: border-box;
  }
  h2,
  h3,
  p,
  dl,
  dd,
  ul {
    margin: 0;
    padding: 0;
  }
  ul {
    list-style: none;
  }
  h2 {
    font-size: 1.2rem;
    font-weight: 400;
    line-height: 1.35;
  }
  h2 strong {
    display: block;
    margin-bottom: 2px;
    font-size: 2.15rem;
    font-weight: 500;
    letter-spacing: -0.02em;
    line-height: 1.15;
  }
  h3 {
    margin-bottom: 10px;
    font-size: 1rem;
    font-weight: 500;
  }
  .quiet {
    color: var(--quiet);
    font-size: 0.92rem;
    line-height: 1.4;
  }
  .stack {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 20px;
  }
  .lead {
    display: grid;
    align-content: start;
    gap: 6px;
  }
  /* Three parts in a column, or on a wide card the chart beside the other two. */
  @container (min-width: 760px) {
    .spread {
      grid-template: auto 1fr / minmax(320px, 2fr) minmax(0, 3fr);
      column-gap: 40px;
    }
    .spread > :nth-child(2) {
      grid-area: 1 / 2 / 3;
    }
  }
  button {
    min-height: 40px;
    padding: 0 12px;
    border: 0;
    border-radius: 20px;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  button:hover:not([aria-disabled="true"]) {
    background: var(--well);
  }
  button[aria-disabled="true"] {
    opacity: 0.3;
    cursor: default;
  }
  :focus-visible,
  label:has(:focus-visible) {
    outline: 2px solid var(--primary-color);
    outline-offset: 2px;
  }
  ha-icon {
    --mdc-icon-size: 20px;
    display: inline-flex;
    flex: none;
  }
  .bubble {
    --tint: var(--awake);
    display: grid;
    flex: none;
    place-items: center;
    width: 36px;
    height: 36px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--tint) 18%, var(--paper));
    color: color-mix(in srgb, var(--tint) 65%, var(--text));
  }
  .bubble.plain {
    --tint: var(--room);
  }
  svg {
    display: block;
    overflow: visible;
  }
  svg text {
    fill: var(--quiet);
    font-size: 0.82rem;
  }
  svg .value {
    fill: var(--text);
    font-weight: 500;
  }
  svg .rule {
    stroke: var(--rule);
  }
  @media (prefers-reduced-motion: reduce) {
    * {
      animation: none !important;
      transition: none !important;
    }
  }
`});function nt({name:n,label:t,options:e,selected:s,onSelect:i}){return d`<div class="choice ${n}" role="radiogroup" aria-label=${t}>
    ${e.map(([r,o])=>d`<label>
          <input
            type="radio"
            name=${n}
            .checked=${r===s}
            @change=${()=>i(r)}
          />
          <span>${o}</span>
        </label>`)}
  </div>`}var Bt,Wt=f(()=>{A();Bt=$`
  .choice {
    display: flex;
    flex-wrap: wrap;
    max-width: 100%;
    padding: 3px;
    border-radius: 20px;
    background: var(--well);
  }
  .choice label {
    position: relative;
    flex: 1 1 auto;
    min-width: 0;
    padding: 0 13px;
    border-radius: 17px;
    color: var(--quiet);
    line-height: 34px;
    text-align: center;
    transition: background 0.15s;
  }
  .choice span {
    display: block;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .choice input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
  .choice label:has(:checked) {
    background: color-mix(in srgb, var(--light) 18%, var(--paper));
    color: var(--text);
    font-weight: 500;
  }
`});function Re(n){let t=n.filter(([,s])=>s),e=t.length===4||t.length===2?2:3;return d`<dl class="figures of-${e}">
    ${t.map(([s,i])=>d`<div>
          <dt class="quiet">${s}</dt>
          <dd>${i}</dd>
        </div>`)}
  </dl>`}function De(n,t){return n==null?void 0:t(n)}var Nn,it=f(()=>{A();Nn=$`
  .figures {
    display: grid;
    grid-template-columns: repeat(3, auto);
    gap: 12px 8px;
    padding: 14px 16px;
    border-radius: 14px;
    background: var(--well);
    overflow-wrap: normal;
  }
  .figures.of-2 {
    grid-template-columns: 1fr 1fr;
  }
  .figures dt {
    font-size: 0.85rem;
  }
  .figures dd {
    font-size: 1.15rem;
    font-weight: 500;
    white-space: nowrap;
  }
`});var M,ve=f(()=>{A();Ut();Wt();it();we();M=class extends z{command(t,e={}){return{type:`sleep_radar/${t}`,sleeper:this.sleeper.id,...e}}every(t,e){let s;this.addController({hostConnected:()=>s=setInterval(e,t),hostDisconnected:()=>clearInterval(s)})}};_(M,"properties",{connection:{},locale:{},sleeper:{}}),_(M,"styles",[Pe,Bt,Nn,Ht])});var Cn,po,$e,On=f(()=>{W();pe();Cn="important",po=" !"+Cn,$e=Y(class extends I{constructor(n){if(super(n),n.type!==zt.ATTRIBUTE||n.name!=="style"||n.strings?.length>2)throw Error("The `styleMap` directive must be used in the `style` attribute and must be the only part in the attribute.")}render(n){return Object.keys(n).reduce((t,e)=>{let s=n[e];return s==null?t:t+`${e=e.includes("-")?e:e.replace(/(?:^(webkit|moz|ms|o)|)(?=[A-Z])/g,"-$&").toLowerCase()}:${s};`},"")}update(n,[t]){let{style:e}=n.element;if(this.ft===void 0)return this.ft=new Set(Object.keys(t)),this.render(t);for(let s of this.ft)t[s]==null&&(this.ft.delete(s),s.includes("-")?e.removeProperty(s):e[s]=null);for(let s in t){let i=t[s];if(i!=null){this.ft.add(s);let r=typeof i=="string"&&i.endsWith(po);s.includes("-")||r?e.setProperty(s,r?i.slice(0,-11):i,r?Cn:""):e[s]=i}}return L}})});var It=f(()=>{On()});function mo(n,t,e){let s=n.at(-1).end_s,i=r=>`${100*r/(s-t)}%`;return d`<svg width="100%" height=${be+18} aria-hidden="true">
    <line x2="100%" y1=${be} y2=${be} class="rule" />
    ${n.map(({activity:r,start_s:o,end_s:a})=>{let[,l,c]=Pn[r];return k`<rect x=${i(o-t)} width=${i(a-o)}
        y=${be*(1-c)} height=${be*c} rx="2"
        fill="var(--${l})">
        <title>${e.words.health.activities[r]}, ${e.timeRange(o,a)}</title>
      </rect>`})}
    <text y=${be+16}>${e.time(t)}</text>
    <text x="100%" y=${be+16} text-anchor="end">
      ${e.time(s)}
    </text>
  </svg>`}function Rn({day_started_s:n,active_kcal:t,activities:e,stretches:s},i){let{health:r}=i.words,o=c=>i.amount(c,"kcal"),a=Math.min(n??1/0,s[0]?.start_s??1/0),l=({activity:c,duration_s:u,active_kcal:h})=>{let[v,b]=Pn[c];return d`<li>
      <span class="bubble" style=${$e({"--tint":`var(--${b})`})}>
        <ha-icon icon="mdi:${v}"></ha-icon>
      </span>
      ${r.activities[c]}
      <span class="quiet">${i.duration(u)}</span>
      <b>${o(h)}</b>
    </li>`};return d`<section class="stack">
    <div class="lead">
      <p class="quiet">${r.energy}</p>
      <h2>
        ${s.length?d`<strong>${o(t)}</strong>
                ${r.since({time:i.time(a)})}`:r.noActivity}
      </h2>
    </div>
    ${s.length?mo(s,a,i):p}
    <ul class="activities">
      ${e.map(l)}
    </ul>
  </section>`}var be,Pn,Dn,zn=f(()=>{A();It();be=44,Pn={lying:["bed-outline","room",.08],sitting:["seat-outline","room",.16],standing:["human-male","deep",.28],other:["dots-horizontal","lamp",.4],walking:["walk","breath",.55],stairs:["stairs","awake",.7],cycling:["bike","light",.85],running:["run","heart",1]};Dn=$`
  .activities li {
    display: flex;
    align-items: center;
    gap: 10px;
    padding: 4px 0;
  }
  .activities b {
    margin-inline-start: auto;
    font-weight: 500;
  }
`});var go,fo,ye,qt,Ln,jt,Hn=f(()=>{A();Oe();we();ve();zn();go=3e4,fo={low:"check-circle-outline",medium:"alert-circle-outline",high:"alert",unknown:"circle-outline"},jt=class extends M{constructor(){super();y(this,qt);y(this,ye,new se(this));this.every(go,()=>m(this,ye).retry())}willUpdate(){let e=this.command("health",{language:this.locale.language});m(this,ye).load(this.connection,e,this.sleeper.revision)}render(){let{words:e}=this.locale,{value:s,error:i}=m(this,ye);return i?j(e,i,()=>m(this,ye).retry()):s?d`<div class="panels">
      ${s.respiratory?g(this,qt,Ln).call(this,s.respiratory):p}
      ${s.energy?Rn(s.energy,this.locale):p}
    </div>`:q(e)}};ye=new WeakMap,qt=new WeakSet,Ln=function({status:e,parts:s,reasons:i}){let{health:r}=this.locale.words,o=([a,l])=>d`<div>
        <dt class="quiet">${r.parts[a]}</dt>
        <dd class=${l}>
          <ha-icon icon="mdi:${fo[l]}"></ha-icon>
          ${r.levels[l]}
        </dd>
      </div>`;return d`<section class="stack">
      <div class="lead">
        <p class="quiet">${r.respiratory}</p>
        <h2><strong>${r.status[e??"unknown"]}</strong></h2>
        ${i.map(a=>d`<p>${a}</p>`)}
      </div>
      <dl class="figures of-2">
        ${Object.entries(s).map(([a,l])=>o([a,l??"unknown"]))}
      </dl>
      <p class="quiet">${r.notMedical}</p>
    </section>`},_(jt,"styles",[M.styles,Dn,$`
      .panels {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 320px), 1fr));
        gap: 28px 40px;
        padding-top: 8px;
      }
      .panels .stack {
        gap: 14px;
      }
      .figures dd {
        display: flex;
        align-items: center;
        gap: 6px;
        font-size: 1rem;
      }
      dd ha-icon {
        color: var(--room);
      }
      .low ha-icon {
        color: var(--good);
      }
      .medium ha-icon {
        color: var(--lamp);
      }
      .high ha-icon {
        color: var(--bad);
      }
    `]);customElements.define("sleep-radar-health",jt)});function rt(n){return vo[n]??n}function Un(n){let t=[];return n.map(rt).forEach((e,s)=>{t.at(-1)?.stage===e?t.at(-1).to=s+1:t.push({stage:e,from:s,to:s+1})}),t}function Bn(n,t,e){let s=[],i;for(let r=0;r<n.length;r+=t){let o=n.slice(r,r+t).filter(l=>l!=null);if(!o.length){i=void 0;continue}i||s.push(i=[]);let a=(r+Math.min(r+t,n.length))/2;i.push([a,e(o)])}return s}function Wn(n,t,e){let s=[];for(let i of n){let r=s.at(-1);r&&t(i)-t(r[0])<e?r.push(i):s.push([i])}return s}function In(n,t,e,s){let i=wo.find(a=>(t-n)/a<=e)??86400,r=[],o=Math.ceil(n/900)*900;for(let a=o;a<=t;a+=900){let l=s.wall(a),c=!r.length||a-r.at(-1).timeS>i/2;if(l%i!==0||!c)continue;let u=i<3600?s.clock(l):s.hour(l);r.push({timeS:a,label:u})}return r}var wo,vo,ws,vs,ot=f(()=>{wo=[1,2,4,8,12,16,24,48,96].map(n=>n*900),vo={n1:"light_sleep",n2:"light_sleep",n3:"deep_sleep"};ws=n=>Math.max(...n),vs=n=>n.reduce((t,e)=>t+e)/n.length});function Gn(n,t,e){let s=Math.max($o,t?.[1]??0,...n.map(({distance_m:h})=>h+.2)),i=h=>jn+(bo-jn)*h/s,r=h=>`${i(h)}%`,o=(e.feet?2:.5)/e.perMetre,a=Math.floor(s/o),l=Array.from({length:a},(h,v)=>(v+1)*o),u=n.map(h=>`${h.name} ${e.distance(h.distance_m,2)}`).join(", ")||e.words.live.signal[0];return d`<div class="placement" role="img" aria-label=${u}>
    <span class="bubble"><ha-icon icon="mdi:radar"></ha-icon></span>
    <svg width="100%" height="116">
      ${t?k`<rect x=${r(t[0])} y=${ze-20} height="40" rx="10"
            width="${i(t[1])-i(t[0])}%" class="zone" />`:p}
      <line
        x1=${r(0)}
        x2=${r(s)}
        y1=${ze}
        y2=${ze}
        class="beam"
      />
      ${l.map(h=>k`
          <line x1=${r(h)} x2=${r(h)} y1="88" y2="93" stroke="var(--quiet)" />
          <text x=${r(h)} y="108">${e.distance(h,e.feet?0:1)}</text>`)}
      ${n.map(({name:h,distance_m:v,selected:b})=>{let S=r(v),x=[...h],R=x.length>qn?`${x.slice(0,qn-1).join("")}\u2026`:h;return k`<g class=${b?"selected":""}>
          <circle cx=${S} cy=${ze} r="15" class="halo" />
          <circle cx=${S} cy=${ze} r="7" class="body" />
          <text x=${S} y="17" class="value">${R}</text>
          <text x=${S} y="33">${e.distance(v,2)}</text>
        </g>`})}
    </svg>
  </div>`}var $o,jn,bo,ze,qn,Fn,Vn=f(()=>{A();$o=2,[jn,bo]=[9,94],ze=62,qn=14;Fn=$`
  .placement {
    position: relative;
  }
  .placement .bubble {
    --tint: var(--light);
    position: absolute;
    top: ${ze-18}px;
  }
  .placement text {
    text-anchor: middle;
  }
  .zone {
    fill: var(--light);
    opacity: 0.1;
  }
  .beam {
    stroke: var(--light);
    stroke-dasharray: 1 5;
    stroke-linecap: round;
    stroke-width: 2;
  }
  .halo {
    fill: none;
  }
  .body {
    fill: var(--paper);
    stroke: var(--light);
    stroke-width: 2;
  }
  .selected .halo {
    fill: var(--light);
    opacity: 0.25;
  }
  .selected .body {
    fill: var(--light);
  }
`});function yo({role:n,value:t,unit:e,is_binary:s},i){let{words:r}=i;if(t==null)return"\u2013";let o={heart_rate:r.bpm,breathing_rate:r.perMinute}[n];if(o)return t?i.amount(t,o):"\u2013";if(n==="distance")return i.distance(t);let a=r.sensors.says[n];return a&&(n!=="movement"||s)?a[+(t>0)]:i.amount(t,e??"",t%1?1:0).trim()}function _o(n,t){let e=t.words.sensors,{name:s,role:i,trust:r}=n,o=r==="trusted",a=e.roles[i]??e.roles.other;return d`<li class=${o?"":"distrusted"}>
    <ha-icon
      icon="mdi:${o?"check-circle-outline":"alert-outline"}"
    ></ha-icon>
    <p>
      ${s??a}
      <span class="quiet">
        ${s?`${a} \xB7 `:p}${e.trust[r]}
      </span>
    </p>
    <b>${yo(n,t)}</b>
  </li>`}function Zn(n,t){return n?.length?d`<section class="sensors">
    <h3>${t.words.sensors.title}</h3>
    <ul>
      ${n.map(e=>_o(e,t))}
    </ul>
  </section>`:p}var Kn,Yn=f(()=>{A();Kn=$`
  .sensors h3 {
    margin-bottom: 2px;
  }
  .sensors li {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 8px 0;
  }
  .sensors li + li {
    border-top: 1px solid var(--rule);
  }
  .sensors ha-icon {
    color: var(--good);
  }
  .sensors .distrusted ha-icon {
    color: var(--bad);
  }
  .sensors p {
    display: grid;
    flex: 1;
  }
  .sensors b {
    max-width: 45%;
    font-weight: 500;
    text-align: end;
  }
  .sensors .distrusted b {
    color: var(--quiet);
    font-weight: 400;
  }
`});function ko(n,t){let e=[],s;for(let{time_s:i,chest_mm:r}of n){if(!r.length||i<t-Le-1)continue;i!==s&&e.push([]);let o=a=>t-i-a/r.length;e.at(-1).push(...r.map((a,l)=>[o(l),a])),s=i+1}return e}function Xn(n,t){let e=n.at(-1)?.time_s+1,s=ko(n,e);if(!s.length)return d`<p class="wave empty quiet">${t.live.noWave}</p>`;let i=s.flat().map(([,u])=>u),[r,o]=[Math.min(...i),Math.max(...i)],a=Math.max(xo,o-r),l=([u,h])=>`${Le-u},${50-76*(h-(r+o)/2)/a}`,c=s.map(u=>`M${u.map(l).join("L")}`);return d`<div class="wave" role="img" aria-label=${t.live.wave}>
    ${Ae(e,d`<svg viewBox="0 0 ${Le} 100" preserveAspectRatio="none">
        <path d=${c.join("")} />
      </svg>`)}
  </div>`}var Le,xo,Jn,Qn=f(()=>{A();Lt();Le=30,xo=1;Jn=$`
  .wave {
    overflow: hidden;
    height: 104px;
  }
  .wave:not(.empty) {
    mask-image: linear-gradient(to right, transparent, #000 30%);
  }
  .wave.empty {
    display: grid;
    place-items: center;
    padding: 0 16px;
    border-radius: 14px;
    background: var(--well);
    text-align: center;
  }
  .wave svg {
    width: 100%;
    height: 100%;
    animation: slide 1s linear;
  }
  .wave path {
    fill: none;
    stroke: var(--breath);
    stroke-width: 2.5;
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  @keyframes slide {
    from {
      transform: translateX(${100/Le}%);
    }
  }
`});var So,Ao,at,He,ct,ne,ei,ti,si,Gt,ni=f(()=>{A();Oe();ot();it();we();ve();Vn();Yn();Qn();So=[.25,.5,.75],Ao=["movement","breathing","heart"],Gt=class extends M{constructor(){super(...arguments);y(this,ne);y(this,at);y(this,He,[]);y(this,ct,new Ce(this,e=>{P(this,at,e);let s=e.wave[0]?.time_s??1/0;P(this,He,m(this,He).filter(({time_s:i})=>i<s).concat(e.wave).slice(-2*Le))}))}willUpdate(){m(this,ct).follow(this.connection,this.command("live"))}render(){let{words:e}=this.locale,{error:s}=m(this,ct),i=m(this,at);if(s)return j(e,s);if(!i)return q(e);if(!i.tracking)return H("mdi:pause",e.notices.paused);let r=Zn(i.sensors,this.locale);if(!i.state)return d`${H("mdi:access-point-off",e.notices.offline)}${r}`;let o=d`<div class="stack">
      <section>
        <h3>${e.live.wave}</h3>
        ${Xn(m(this,He),e)}
      </section>
      <section>
        <h3>${e.live.placement}</h3>
        ${Gn(i.seen,i.zone_m,this.locale)}
      </section>
    </div>`;return d`<div class="stack spread">
      <div class="stack now">${g(this,ne,ei).call(this,i)}${g(this,ne,ti).call(this,i)}</div>
      ${i.has_radar?d`${o}
              <div class="stack">${g(this,ne,si).call(this,i)}${r}</div>`:d`<div class="now">${r}</div>`}
    </div>`}};at=new WeakMap,He=new WeakMap,ct=new WeakMap,ne=new WeakSet,ei=function({state:{state:e,stage:s,moving:i,snoring:r},feeds:o}){let{live:a,stages:l}=this.locale.words,c=[e==="asleep"&&!["asleep","unknown"].includes(s)?a.provisional({stage:l[rt(s)]}):a.details[e],e==="asleep"&&!Ao.some(u=>o.includes(u))&&a.guessed,r&&a.snoring,i&&a.moving];return d`<h2>
      <strong aria-live="polite">${a.states[e]}</strong>
      ${c.filter(Boolean).join(" \xB7 ")}
    </h2>`},ti=function({state:e,feeds:s}){let{locale:i}=this,{words:r}=i,o=(c,u)=>c==null?"\u2013":i.amount(c,u),a=(c,u)=>s.includes(c)&&u,l=[[r.lanes.breaths_per_min,a("breathing",o(e.breaths_per_min,r.perMinute))],[r.lanes.heart_bpm,a("heart",o(e.heart_bpm,r.bpm))],[r.lanes.coughs,a("sound",i.number(e.coughs))]];return l.some(([,c])=>c)?Re(l):p},si=function({state:{state:e,quality:s,moving:i}}){let{live:r}=this.locale.words,o=e!=="out_of_bed"&&s!=null,a=o?1+So.filter(c=>s>=c).length:0,l=o?i?"moving":a>2?"good":"weak":"nobody";return d`<section class="signal">
      <span class="bars" aria-hidden="true">
        ${[1,2,3,4].map(c=>d`<i class=${c<=a?"on":""}></i>`)}
      </span>
      <div>
        <p>${r.signal[a]}</p>
        <p class="quiet">${r.hints[l]}</p>
      </div>
    </section>`},_(Gt,"styles",[M.styles,Fn,Kn,Jn,$`
      .now {
        padding-top: 8px;
      }
      .signal {
        display: flex;
        align-items: start;
        gap: 14px;
      }
      .bars {
        display: flex;
        align-items: end;
        gap: 3px;
        margin-top: 6px;
      }
      .bars i {
        width: 6px;
        height: 24px;
        border-radius: 2px;
        background: var(--rule);
      }
      .bars i:nth-child(1) {
        height: 9px;
      }
      .bars i:nth-child(2) {
        height: 14px;
      }
      .bars i:nth-child(3) {
        height: 19px;
      }
      .bars .on {
        background: var(--breath);
      }
    `]);customElements.define("sleep-radar-live",Gt)});var Vt,Eo,ii,To,Ft,$s=f(()=>{st();Vt=86400,Eo=3.28084,ii="\xA0",To={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},Ft=class{constructor({locale:t,config:e}){let{language:s,number_format:i,time_format:r}=t,o=(h,v)=>new Intl.DateTimeFormat(h,{timeZone:e.time_zone,...v}),a=r==="system"?void 0:s,l={12:!0,24:!1}[r]??o(a,{hour:"numeric"}).resolvedOptions().hour12,c=l?"h12":"h23",u={hour:l?"numeric":"2-digit",minute:"2-digit"};this.language=s,this.words=tt(s),this.zone=e.time_zone,this.fahrenheit=e.unit_system.temperature==="\xB0F",this.feet=e.unit_system.length==="mi",this.numberTag=i==="system"?void 0:To[i]??s,this.grouping=i!=="none",this.formats={time:o(s,{...u,hourCycle:c}),clock:o(s,{...u,hourCycle:c,timeZone:"UTC"}),hour:o(s,{...l?{hour:"numeric"}:u,hourCycle:c,timeZone:"UTC"}),day:o(s,{weekday:"short",day:"numeric",month:"short"}),date:o(s,{day:"numeric",month:"short",timeZone:"UTC"}),weekday:o(s,{weekday:"short",timeZone:"UTC"}),offset:o("en-US",{timeZoneName:"longOffset"})}}time(t){return this.formats.time.format(t*1e3)}timeRange(t,e){return`${this.time(t)} \u2013 ${this.time(e)}`}dayRange(t,e){return this.formats.day.formatRange(t*1e3,e*1e3)}wall(t){let e=this.formats.offset.format(t*1e3),[,s,i,r]=e.match(/GMT([+-])(\d+):(\d+)/)??[];return t+(s?`${s}1`*(i*3600+r*60):0)}clock(t){return this.formats.clock.format(t*1e3)}hour(t){return this.formats.hour.format(t*1e3)}date(t){return this.formats.date.format(t*1e3)}weekday(t){return this.formats.weekday.format(t*1e3)}isAway(t){let e=-60*new Date(t*1e3).getTimezoneOffset();return Math.round(this.wall(t)-t)!==e}number(t,e=0){return t.toLocaleString(this.numberTag,{minimumFractionDigits:e,maximumFractionDigits:e,useGrouping:this.grouping})}amount(t,e,s=0){return this.number(t,s)+ii+e}percent(t){return this.words.percent({number:this.number(100*t)})}duration(t){if(t>0&&t<59.5)return this.amount(t,"s");let e=Math.round(t/60),[s,i]=[Math.floor(e/60),e%60];if(!s)return this.amount(i,"min");let r=i?ii+String(i).padStart(2,"0"):"";return this.amount(s,"h")+r}temperature(t){return this.temperatureChange(t+(this.fahrenheit?32/1.8:0))}temperatureChange(t){return this.fahrenheit?this.amount(t*1.8,"\xB0F",1):this.amount(t,"\xB0C",1)}get perMetre(){return this.feet?Eo:1}distance(t,e=1){return this.amount(t*this.perMetre,this.feet?"ft":"m",e)}}});function bs(n,{kind:t,action:e}){return n[`${t}_${e}`]??n[t]??n.other}function Ue(n){return`mdi:${n?bs(Mo,n):"help"}`}function lt(n){return n.charAt(0).toUpperCase()+n.slice(1)}function No(n,{phrase:t,complete:e,lowerCase:s}){if(new RegExp(e,"i").test(n))return n;let i=s&&/^\p{Lu}\P{Lu}*$/u.test(n);return t({name:i?n.toLowerCase():n})}function Zt(n,t){return n.name?No(n.name,t.names):bs(t.causes,n)}function G(n,t){return n?n.name||lt(bs(t.causes,n)):t.night.noCause}function Kt({kind:n,name:t,action:e,change:s},i){if(s!=null&&n in ri)return(s<0?"\u2212":"+")+ri[n](Math.abs(s),i);let{actions:r}=i.words;return t&&Object.hasOwn(r,e)?r[e]:void 0}var Mo,ri,Be=f(()=>{Mo={sound:"volume-high",sound_baby:"baby-face-outline",sound_dog:"dog",light:"lightbulb-on-outline",temperature:"thermometer",humidity:"water-percent",motion:"motion-sensor",partner:"account-multiple-outline",cough:"lungs",door:"door-open",cover:"window-shutter",climate:"radiator",media:"speaker",appliance:"power-plug-outline",doorbell:"bell-ring-outline",other:"home-outline"},ri={sound:(n,t)=>t.amount(n,"dB"),light:(n,t)=>t.amount(n,"lx"),temperature:(n,t)=>t.temperatureChange(n),humidity:(n,t)=>t.percent(n/100)}});async function oi(n,t){let{response:e}=await n.sendMessagePromise({type:"call_service",domain:ys,service:"edit_night",service_data:t,return_response:!0});return e.nights}async function ai(n,t,{language:e,words:s}){if(t.code==="unauthorized")return s.edit.forbidden;let{resources:i}=await n.sendMessagePromise({type:"frontend/get_translations",language:e.split("-")[0],category:"exceptions",integration:ys}).catch(()=>({})),r=`component.${ys}.exceptions.${t.translation_key}.message`;return i?.[r]?.replace(/\{(\w+)\}/g,(a,l)=>t.translation_placeholders[l])??s.edit.failed}var ys,ci=f(()=>{ys="sleep_radar"});function xs(n,t,e){return[Xt("start",n,e),Xt("end",n+t,e)]}function hi(n,t){let e=n.map(({onset_s:s,causes:i})=>[ht(s),`${t.time(s)} \xB7 ${G(i[0],t.words)}`]);return e.length&&{name:"waking",options:e}}function Oo({awakenings:n,summary:t},e){let s=[...n.flatMap(o=>o.causes),...t.exposures];return{name:"cause",options:[...[...new Map(s.filter(({source:o,name:a})=>a&&/^\w+\.\w+$/.test(o)).map(({source:o,name:a})=>[o,a]))].sort((o,a)=>o[1].localeCompare(a[1])),...Co.map(o=>[o,G({kind:o},e)]),[Jt,e.edit.ownWords]]}}function di({night:n,neighbours:t},e,s,i){let{words:r}=s,o=xs(i-2*li,li,s);if(!n)return{add:o};let{summary:a,awakenings:l}=n,c=l.find(({last:x})=>!x),u=c?[c.onset_s,c.end_s-c.onset_s+_s]:[a.start_s,Math.max(a.latency_s,_s)],h=hi(l.filter(x=>x.causes.length),s),v=hi(l,s),b=t.map(x=>[ht(Yt(x)),`${s.dayRange(x.end_s,x.end_s)} \xB7 ${s.timeRange(x.start_s,x.end_s)}`]),S={move_start:[Xt("start",a.start_s,s)],move_end:[Xt("end",a.end_s,s)],mark_awake:xs(Yt(a),15*_s,s),mark_asleep:xs(...u,s),reject_cause:h&&[h],name_cause:v&&[v,Oo(n,r)],join:b.length&&[{name:"other",options:b}],add:o,give:e&&[],swap:e?.may_edit&&[]};return Object.fromEntries(Object.entries(S).filter(([,x])=>x))}function ui({cause:n,...t}){if(!n||n===Jt)return t;let e=n.includes(".")?"cause_entity_id":"cause";return{...t,[e]:n}}var _s,li,Co,Jt,ht,Yt,Xt,pi=f(()=>{Be();_s=60,li=3600,Co="sound light temperature motion partner cough door climate".split(" "),Jt="own_words",ht=n=>new Date(n*1e3).toISOString(),Yt=({start_s:n,end_s:t})=>(n+t)/2,Xt=(n,t,e)=>({name:n,type:"datetime-local",value:ht(e.wall(t)).slice(0,16)})});var Po,E,mi,gi,fi,wi,ks,vi,Ss,$i,As,Es,dt,bi=f(()=>{A();Lt();ve();ci();pi();Po=60,dt=class extends M{constructor(){super(...arguments);y(this,E)}firstUpdated(){this.renderRoot.querySelector("select").focus()}willUpdate(e){(e.has("shown")||e.has("kind"))&&(this.cause=void 0)}render(){let{locale:e,shown:s,sleeper:i}=this,r=e.words.edit,o=di(s,i.partner,e,Date.now()/1e3),a=Object.keys(o),l=a.includes(this.kind)?this.kind:a[0],c=i.partner?.name??r.partner,u=h=>r.kinds[h]??r.handovers[h]({partner:c});return d`<form
      aria-label=${r.title}
      @submit=${h=>g(this,E,$i).call(this,h,l)}
      @keydown=${({key:h})=>h==="Escape"&&g(this,E,Ss).call(this)}
    >
      <label class="wide">
        <span class="quiet">${r.what}</span>
        <select @change=${g(this,E,vi)}>
          ${a.map(h=>d`<option value=${h} .selected=${h===l}>
                ${u(h)}
              </option>`)}
        </select>
      </label>
      ${Ae(JSON.stringify([l,s.night?.summary,s.edits]),o[l].map(h=>g(this,E,mi).call(this,h)))}
      ${this.cause===Jt?g(this,E,gi).call(this):p}
      <p class="wide quiet">${r.hints[l]}</p>
      <div class="wide buttons">
        <button class="primary" aria-disabled=${!!this.busy}>
          ${r.save}
        </button>
        <button type="button" @click=${g(this,E,Ss)}>${r.close}</button>
      </div>
      ${g(this,E,fi).call(this)} ${g(this,E,wi).call(this)}
    </form>`}};E=new WeakSet,mi=function({name:e,type:s,value:i,options:r}){let o=({target:a})=>{e==="cause"&&(this.cause=a.value)};return d`<label class=${r?"wide":""}>
      <span class="quiet">${this.locale.words.edit.fields[e]}</span>
      ${r?d`<select name=${e} @change=${o}>
              ${r.map(([a,l])=>d`<option value=${a}>${l}</option>`)}
            </select>`:d`<input name=${e} type=${s} value=${i} required />`}
    </label>`},gi=function(){return d`<label class="wide">
      <span class="quiet">${this.locale.words.edit.fields.cause_name}</span>
      <input
        name="cause_name"
        maxlength=${Po}
        pattern=".*\\S.*"
        required
      />
    </label>`},fi=function(){let{error:e,status:s,givenAt:i}=this.outcome??{},r=d`<button
      type="button"
      @click=${()=>g(this,E,As).call(this,"undo",i)}
    >
      ${this.locale.words.edit.takeBack}
    </button>`;return d`<div class="wide outcome">
      <p role="alert">${e}</p>
      <p role="status">${s}</p>
      ${i?r:p}
    </div>`},wi=function(){let{locale:e}=this,{edits:s=[]}=this.shown;if(!s.length)return p;let i=e.words.edit,r=({start_s:a,end_s:l})=>[a,l].filter(c=>c!=null).map(c=>e.time(c)).join(" \u2013 "),o=(a,l)=>d`<button type="button" @click=${()=>g(this,E,As).call(this,a,m(this,E,ks))}>
        ${l}
      </button>`;return d`<section class="wide">
      <h3>${i.history}</h3>
      <ol>
        ${s.map(a=>d`<li>
              ${i.done[a.kind]} <span class="quiet">${r(a)}</span>
            </li>`)}
      </ol>
      <div class="buttons">
        ${o("undo",i.undo)}
        ${s.length>1?o("undo_all",i.undoAll):p}
      </div>
    </section>`},ks=function(){let{night:e}=this.shown;return e?ht(Yt(e.summary)):void 0},vi=function({target:e}){this.kind=e.value,this.outcome=void 0},Ss=function(){this.dispatchEvent(new Event("close"))},$i=function(e,s){e.preventDefault();let i=this.locale.words.edit,r=Object.fromEntries(new FormData(e.target)),o=m(this,E,ks);g(this,E,Es).call(this,{edit:s,night:o,...ui(r)},s==="give"?{status:i.given,givenAt:o}:{status:i.saved})},As=function(e,s){this.renderRoot.querySelector("select").focus(),g(this,E,Es).call(this,{edit:e,night:s},{status:this.locale.words.edit.undone})},Es=async function(e,s){if(this.busy)return;let{connection:i,locale:r,sleeper:o}=this;this.busy=!0,this.outcome=void 0;try{let l=(await oi(i,{device_id:o.id,...e})).find(({device_id:u})=>u===o.id),c=l&&Date.parse(l.bedtime)/1e3;this.dispatchEvent(new CustomEvent("edited",{detail:c})),this.outcome=s}catch(a){this.outcome={error:await ai(i,a,r)}}this.busy=!1},_(dt,"properties",{shown:{},kind:{state:!0},cause:{state:!0},busy:{state:!0},outcome:{state:!0}}),_(dt,"styles",[M.styles,$`
      form {
        display: flex;
        flex-wrap: wrap;
        gap: 12px;
        padding: 14px 16px 16px;
        border: 1px solid var(--divider-color);
        border-radius: 14px;
      }
      label {
        display: grid;
        flex: 1 1 210px;
        gap: 4px;
        min-width: 0;
      }
      .wide {
        flex: 1 1 100%;
        min-width: 0;
      }
      label:has(:focus-visible) {
        outline: none;
      }
      input,
      select {
        width: 100%;
        min-width: 0;
        height: 42px;
        padding: 0 10px;
        border: 1px solid color-mix(in srgb, var(--text) 40%, transparent);
        border-radius: 10px;
        background: var(--paper);
        color: inherit;
        font: inherit;
        color-scheme: var(--scheme);
      }
      .buttons,
      .outcome {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 8px;
      }
      /* Emptied and never removed, so that screen readers announce what comes. */
      .outcome p:empty,
      .outcome:not(:has(p:not(:empty))) {
        position: absolute;
      }
      [role="alert"]:not(:empty) {
        padding: 8px 12px;
        border-radius: 10px;
        background: color-mix(in srgb, var(--bad) 16%, var(--paper));
      }
      button {
        padding: 0 16px;
        background: var(--rule);
      }
      button.primary,
      button.primary:hover:not([aria-disabled="true"]) {
        background: var(--text);
        color: var(--paper);
        font-weight: 500;
      }
      section {
        padding-top: 12px;
        border-top: 1px solid var(--divider-color);
      }
      h3 {
        margin-bottom: 4px;
      }
      ol {
        margin: 0 0 10px;
        padding-inline-start: 22px;
        line-height: 1.6;
      }
    `]);customElements.define("sleep-radar-night-editor",dt)});function Ro({night:{summary:n},edits:t=[]},{words:e}){let{caveats:s}=e,i=t.length===1&&t[0].kind==="add";return[n.doubt&&["alert-outline",`${s.doubts[n.doubt]??""} ${s.doubted}`],n.edited&&["pencil-outline",i?s.added:s.edited],n.vendor&&["import",s.vendor({vendor:n.vendor})],n.from_presence_only&&["information-outline",s.presenceOnly],n.rough_stages&&["information-outline",s.roughStages]].filter(Boolean)}function yi(n,t){let e=Ro(n,t);if(!e.length)return p;let s=i=>i==="alert-outline"?"grave":"quiet";return d`<div class="caveats">
    ${e.map(([i,r])=>d`<p class=${s(i)}>
          <ha-icon icon="mdi:${i}"></ha-icon>${r}
        </p>`)}
  </div>`}function _i({room_coughs:n,room_snoring_s:t},e){let{caveats:s,trends:i}=e.words,r=[n&&i.coughs({count:n}),t&&s.snoring({duration:e.duration(t)})].filter(Boolean);return r.length?d`<p class="quiet">
    ${s.roomSounds({sounds:r.join(", ")})}
  </p>`:p}var xi,ki=f(()=>{A();xi=$`
  .caveats {
    display: grid;
    gap: 6px;
  }
  .caveats p {
    display: flex;
    gap: 8px;
  }
  .caveats ha-icon {
    --mdc-icon-size: 18px;
  }
  .caveats .grave {
    padding: 10px 12px;
    border-radius: 12px;
    background: color-mix(in srgb, var(--awake) 18%, var(--paper));
    line-height: 1.4;
  }
`});var ut,X,Ts,Si,Ai,F,Ms=f(()=>{A();Ut();F=class extends z{constructor(){super(...arguments);y(this,X);_(this,"inset",0);y(this,ut,new ResizeObserver(([{contentRect:e}])=>{this.width=Math.floor(e.width)}))}connectedCallback(){super.connectedCallback(),m(this,ut).observe(this)}disconnectedCallback(){super.disconnectedCallback(),m(this,ut).disconnect()}leap(e,s){return e+s*Math.ceil(this.slots/10)}slotAt(e){return Math.floor((e-this.inset)/(this.width-this.inset)*this.slots)}moveTo(e){this.cursor=Math.max(0,Math.min(this.slots-1,e))}render(){return this.width?d`<div
      class="chart"
      role="slider"
      tabindex="0"
      aria-label=${this.label}
      aria-valuemin="0"
      aria-valuemax=${this.slots-1}
      aria-valuenow=${this.cursor??0}
      aria-valuetext=${this.describe(this.cursor??0)}
      @pointerdown=${g(this,X,Ts)}
      @pointermove=${g(this,X,Ts)}
      @pointerleave=${g(this,X,Si)}
      @keydown=${g(this,X,Ai)}
      @blur=${()=>this.cursor=void 0}
    >
      ${this.draw()}
    </div>`:p}};ut=new WeakMap,X=new WeakSet,Ts=function({clientX:e,clientY:s}){let{left:i,top:r}=this.getBoundingClientRect();this.moveTo(this.slotAt(e-i,s-r))},Si=function({pointerType:e}){e==="mouse"&&(this.cursor=void 0)},Ai=function(e){let s=this.cursor??-1,i={ArrowLeft:s-1,ArrowRight:s+1,PageUp:this.leap(s,-1),PageDown:this.leap(s,1),Home:0,End:this.slots-1}[e.key];e.key==="Escape"&&(this.cursor=void 0),i!==void 0&&(e.preventDefault(),this.moveTo(i))},_(F,"properties",{locale:{},label:{},width:{state:!0},cursor:{state:!0}}),_(F,"styles",[Pe,$`
      .chart {
        position: relative;
        border-radius: 2px;
        touch-action: pan-y;
        user-select: none;
      }
      .chart:focus-visible {
        outline-offset: 8px;
      }
      /* Out of the flow, so that its fixed width cannot stop the card shrinking. */
      .canvas {
        position: relative;
      }
      .canvas > svg {
        position: absolute;
      }
      .readout {
        overflow: hidden;
        height: 24px;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .readout b {
        color: var(--text);
        font-weight: 500;
      }
      .label {
        paint-order: stroke;
        stroke: var(--paper);
        stroke-width: 4px;
        stroke-linejoin: round;
      }
    `])});function Ho(n){let t=s=>n.some(i=>i.stage===s),e=["rem","light_sleep","deep_sleep"];return e.some(t)?["awake",...e,...t("asleep")?["asleep"]:[]]:["awake","asleep"]}function Ti(n,{x:t,width:e,top:s,locale:i}){let{least:r,most:o,perWidth:a}=zo,l=Math.round(Math.min(o,Math.max(r,a*e))),c=Ei+l+Do,u=Un(n),h=Ho(u),v=w=>w==="out_of_bed"?"awake":w,b=w=>s+h.indexOf(v(w))*c+Ei,S=u.slice(1).map(({stage:w,from:O},Q)=>{let V=u[Q].stage;return w==="unknown"||V==="unknown"?"":`M${t(O)},${b(V)+l/2}V${b(w)+l/2}`}),x=u.filter(({stage:w})=>w!=="unknown").map(({stage:w,from:O,to:Q})=>{let V=Math.max(Lo,t(Q)-t(O)),Ve=w==="out_of_bed";return k`<rect x=${t(O)} y=${b(w)} width=${V} height=${l}
        rx=${Math.min(4,V/2)} fill=${Ve?"var(--paper)":Ns[w]}
        stroke=${Ve?Ns.awake:"none"} />`}),R=w=>u.filter(({stage:O})=>O===w).reduce((O,{from:Q,to:V})=>O+(V-Q)*30,0);return{height:h.length*c,gaps:u.filter(({stage:w})=>w==="unknown"),marks:k`
      ${h.map(w=>k`<rect y=${b(w)} width=${e} height=${l} rx="4"
          fill=${Ns[w]} opacity="0.07" />`)}
      <path d=${S.join("")} stroke="var(--light)" opacity="0.28" />
      ${x}`,labels:h.map(w=>k`<text class="label" y=${b(w)-5}>${i.words.stages[w]}
        <tspan class="value" dx="3">${i.duration(R(w))}</tspan></text>`)}}var Ei,Do,zo,Lo,Ns,Mi=f(()=>{A();ot();Ei=17,Do=5,zo={least:17,most:26,perWidth:.045},Lo=2,Ns={awake:"var(--awake)",rem:"var(--rem)",light_sleep:"var(--light)",deep_sleep:"var(--deep)",asleep:"var(--light)"}});function Io(n,t,e,s){let{colour:i,span:r,peaks:o,text:a,scale:l=h=>h}=Wo[n],c=t.filter(h=>h!=null);if(!c.length)return[];let u=({x:h,width:v,top:b})=>{let S=Math.ceil(t.length*(o?Bo:Uo)/v),x=Bn(t,S,o?ws:vs),R=x.flat().map(([,ke])=>l(ke)),[w,O]=[Math.min(...R),Math.max(...R)],Q=Math.max(r,O-w),V=o?w:(w+O-Q)/2,Ve=b+Os,Gr=ke=>Ve-1-(l(ke)-V)/Q*(Os-2);return x.map(ke=>{let Gs=ke.map(([Vr,Zr])=>`${h(Vr)},${Gr(Zr).toFixed(1)}`).join("L"),Fr=`V${Ve}H${h(ke[0][0])}Z`;return k`<path d="M${Gs}${Fr}" fill=${i} opacity="0.1" />
        <path class="curve" d="M${Gs}h0" stroke=${i} />`})};return{key:n,height:Os,summary:o?s.words.night.upTo({level:a(ws(c),s)}):`${s.words.night.mean} ${a(e??vs(c),s)}`,at:h=>t[h]==null?"\u2013":a(t[h],s),draw:u}}function Ni(n,t,e,s,i){return t.some(Boolean)?{key:n,height:Ps,summary:s,at:o=>i(t[o]??0),draw:({x:o,width:a,top:l})=>{let c=Math.max(1.5,o(1)),u=t.map((h,v)=>h?`M${o(v)},${l}h${c}v${Ps}h${-c}Z`:"");return k`<rect y=${l} width=${a} height=${Ps} rx="2" fill="var(--well)" />
      <path d=${u.join("")} fill=${e} />`}}:[]}function Ci({summary:n,timeline:t,coughs:e,pauses:s},i){let r=(c,u,h)=>{let v=t.stages.map(()=>0);for(let{start_s:S}of u){let x=Math.floor((S-n.start_s)/30);x in v&&(v[x]+=1)}let b=S=>i.number(S);return Ni(c,v,h,b(u.length),b)},o=c=>Io(c,t[c],n[c],i),a=c=>i.duration(c),l=a(n.snoring_s??0);return[o("heart_bpm"),o("breaths_per_min"),r("pauses",s,"var(--breath)"),Ni("snoring_s",t.snoring_s,"var(--deep)",l,a),r("coughs",e,"var(--heart)"),o("sound_db"),o("light_lx"),o("temperature_c")].flat()}function Oi(n,t){let e=t.top;return{lanes:n.map(i=>{let r=e+Cs-5,o=i.draw({...t,top:e+Cs});return e+=Cs+i.height,{...i,labelY:r,marks:o}}),bottom:e}}var Cs,Os,Ps,Uo,Bo,Wo,Pi=f(()=>{A();ot();Cs=23,Os=22,Ps=9,Uo=4,Bo=2,Wo={heart_bpm:{colour:"var(--heart)",span:12,text:(n,t)=>t.amount(n,t.words.bpm)},breaths_per_min:{colour:"var(--breath)",span:5,text:(n,t)=>t.amount(n,t.words.perMinute,1)},sound_db:{colour:"var(--room)",span:20,peaks:!0,text:(n,t)=>t.amount(n,"dB")},light_lx:{colour:"var(--lamp)",span:3,peaks:!0,scale:n=>Math.log1p(Math.max(0,n)),text:(n,t)=>t.amount(n,"lx")},temperature_c:{colour:"var(--awake)",span:2,text:(n,t)=>t.temperature(n)}}});var U,jo,qo,Go,Fo,Ie,je,ie,B,J,D,Rs,Ri,Di,zi,Li,Hi,pt,Ui=f(()=>{A();It();Be();Ms();ot();Mi();Pi();U=26,jo=22,qo=62,Go=5,Fo=56,pt=class extends F{constructor(){super(...arguments);y(this,D);y(this,Ie);y(this,je,e=>this.night.summary.start_s+e*30);y(this,ie,e=>(e-this.night.summary.start_s)/30);y(this,B,e=>Math.round(10*this.width*e/this.slots)/10);y(this,J,({onset_s:e})=>Math.min(this.slots-1,Math.floor(m(this,ie).call(this,e))))}get slots(){return this.night.timeline.stages.length}showWaking(e){this.moveTo(m(this,J).call(this,e))}leap(e,s){let i=this.night.awakenings.map(m(this,J));return s>0?i.find(r=>r>e)??this.slots:i.findLast(r=>r<e)??0}slotAt(e,s){let i=s<2*U?U/2:Go,r=l=>Math.abs(m(this,B).call(this,l)-e),o=this.night.awakenings.map(m(this,J)),[a]=o.sort((l,c)=>r(l)-r(c));return r(a)<=i?a:super.slotAt(e)}describe(e){let{lanes:s}=this.locale.words,i=m(this,Ie).lanes.map(r=>`${s[r.key]} ${r.at(e)}`);return[...g(this,D,Rs).call(this,e),...i].join(", ")}willUpdate(e){e.has("night")&&(this.cursor=void 0);let s=["night","edits","width","locale"].some(i=>e.has(i));this.width&&s&&P(this,Ie,g(this,D,Ri).call(this))}draw(){let{lanes:e,pins:s,under:i,over:r,top:o,bottom:a}=m(this,Ie),{cursor:l,width:c}=this,{words:u}=this.locale,h=l!==void 0,[v,...b]=h?g(this,D,Rs).call(this,l):[];return d`<p class="readout quiet">
        ${h?d`<b>${v}</b> · ${b.join(" \xB7 ")}`:u.chartHint}
      </p>
      <div class="canvas" style=${$e({height:`${a}px`})}>
        <svg width=${c} height=${a} aria-hidden="true">
          <pattern
            id="hatch"
            width="6"
            height="6"
            patternUnits="userSpaceOnUse"
            patternTransform="rotate(45)"
          >
            <rect width="1.5" height="6" fill="var(--rule)" />
          </pattern>
          ${i}
          ${h?k`<path d="M${m(this,B).call(this,l+.5)},${o}V${a}" stroke="var(--text)" />`:p}
          ${r}
          ${e.map(({key:S,labelY:x,summary:R,at:w})=>k`
              <text class="label" y=${x}>${u.lanes[S]}
                <tspan class="value" dx="3">${h?w(l):R}</tspan>
              </text>`)}
        </svg>
        ${s.map(S=>g(this,D,Hi).call(this,S))}
      </div>`}};Ie=new WeakMap,je=new WeakMap,ie=new WeakMap,B=new WeakMap,J=new WeakMap,D=new WeakSet,Rs=function(e){let{words:s}=this.locale,i=this.night.awakenings.findLast(a=>m(this,J).call(this,a)===e||m(this,J).call(this,a)<e&&e<Math.floor(m(this,ie).call(this,a.end_s))),r=s.stages[rt(this.night.timeline.stages[e])],o=i&&m(this,J).call(this,i)===e;return[this.locale.time(o?i.onset_s:m(this,je).call(this,e)),o?s.night.woke:r,...i?[G(i.causes[0],s)]:[]]},Ri=function(){let{night:e,locale:s,width:i}=this,r={x:m(this,B),width:i,locale:s},o=e.awakenings.some(w=>w.causes.length||!w.last)?U+4:0,a=Ti(e.timeline.stages,{...r,top:o}),l=o+a.height,{lanes:c,bottom:u}=Oi(Ci(e,s),{...r,top:l+jo}),h=w=>m(this,B).call(this,m(this,ie).call(this,w.onset_s)),v=e.awakenings.filter(({causes:w})=>w.length),b=Wn(v,h,U+2).map(w=>({x:h(w[0]),cause:w[0].causes[0],count:w.length})),S=e.awakenings.filter(w=>!w.causes.length&&!w.last),x=k`
      ${a.gaps.map(w=>g(this,D,zi).call(this,w,o,l,u))}
      ${b.map(({x:w})=>k`<path class="thread" d="M${w},${U}V${u}" />`)}
      ${S.map(w=>k`<circle class="unexplained" cx=${h(w)} cy=${U/2} r="3" />`)}
      ${g(this,D,Di).call(this,o,l)}${a.marks}${c.map(({marks:w})=>w)}`,R=k`${a.labels}${g(this,D,Li).call(this,l)}`;return{lanes:c,pins:b,under:x,over:R,top:o,bottom:u}},Di=function(e,s){let i=r=>m(this,B).call(this,Math.max(0,Math.min(this.slots,m(this,ie).call(this,r))));return this.edits.filter(({kind:r})=>r.startsWith("mark_")).map(({start_s:r,end_s:o})=>k`<rect class="edited" x=${i(r)} y=${e}
        width=${i(o)-i(r)} height=${s-e-2} rx="3" />`)},zi=function({from:e,to:s},i,r,o){let[a,l]=[m(this,B).call(this,e),m(this,B).call(this,s)],c=k`<text class="label" x=${(a+l)/2} y=${(i+r)/2+11}
      text-anchor="middle">${this.locale.words.stages.unknown}</text>`;return k`<rect class="gap" x=${a} y=${i} width=${l-a}
        height=${o-i} fill="url(#hatch)" />
      ${l-a>Fo?c:p}`},Li=function(e){let s=this.width/qo;return In(m(this,je).call(this,0),m(this,je).call(this,this.slots),s,this.locale).map(({timeS:i,label:r})=>{let o=m(this,B).call(this,m(this,ie).call(this,i)),a=o<12?"start":o>this.width-12?"end":"middle";return k`<path d="M${o},${e-2}v4" stroke="var(--quiet)" />
          <text class="label" x=${o} y=${e+15} text-anchor=${a}>${r}</text>`})},Hi=function({x:e,cause:s,count:i}){let r=Math.min(this.width-U/4,Math.max(U/4,e));return d`<span
      class="pin bubble"
      style=${$e({left:`${r-U/2}px`})}
    >
      <ha-icon icon=${Ue(s)}></ha-icon>
      ${i>1?d`<small>${i}</small>`:p}
    </span>`},_(pt,"properties",{night:{},edits:{}}),_(pt,"styles",[F.styles,$`
      .curve {
        fill: none;
        stroke-width: 1.4;
        stroke-linecap: round;
        stroke-linejoin: round;
      }
      .thread {
        stroke: var(--awake);
        stroke-dasharray: 2 3;
        opacity: 0.7;
      }
      .edited {
        fill: var(--well);
        stroke: var(--quiet);
        stroke-dasharray: 3 3;
      }
      .unexplained {
        fill: var(--paper);
        stroke: var(--room);
        stroke-width: 1.5;
      }
      .pin {
        position: absolute;
        width: ${U}px;
        height: ${U}px;
      }
      .pin ha-icon {
        --mdc-icon-size: 16px;
      }
      .pin small {
        position: absolute;
        top: -5px;
        right: -3px;
        min-width: 14px;
        border-radius: 7px;
        background: var(--text);
        color: var(--paper);
        font-size: 10px;
        line-height: 14px;
        text-align: center;
      }
    `]);customElements.define("sleep-radar-night-chart",pt)});function Zo(n){let t=new Map;for(let[e]of n.map(({causes:s})=>s)){if(!e)continue;let s=[e.source,e.name||[e.kind,e.action]].join();t.set(s,[e,(t.get(s)?.[1]??0)+1])}return[...t.values()].sort((e,s)=>s[1]-e[1])[0]??[]}function Wi({summary:n,awakenings:t},e,s){let i=t.filter(({last:c})=>e||!c),r=i.filter(({causes:c})=>Ds(c[0])),[o,a]=Zo(r.length?r:i);if(o){let c=r.length?s.night.wokeYou:s.night.cameBefore;return lt(c({cause:Zt(o,s),count:a}))}return i.length?s.night.wokeUnexplained({count:i.length}):!e&&n.gap_s<Bi?s.night.sleptThrough:s.night.noWakingSeen}function Ii({summary:n},t,e){let{night:s}=e.words,i=[];if(n.gap_s>=Bi){let r=e.percent(n.coverage);i.push(s.gap({duration:e.duration(n.gap_s),covered:r}))}else if(t!=null){let r=n.total_sleep_s-t,o=e.duration(Math.abs(r)),a=Math.abs(r)<Vo;i.push(a?s.usual:r>0?s.more({duration:o}):s.less({duration:o}))}return e.isAway(n.start_s)&&i.push(s.homeTime({zone:e.zone})),i}function Ko(n,t){return n.kind==="cough"?t.causes.sound_cough:Zt(n,t)}function Yo(n,t){let{likely:e,possible:s}=t.words.night;return[Kt(n,t),Ds(n)?e:s].filter(Boolean).join(Ds(n)?", ":" ")}function ji(n,t,e){let{words:s}=e,[i,...r]=n.causes,o=a=>Zt(a,s);return[i&&Yo(i,e),n.last&&!t?s.night.endOfSleep:s.night.awakeFor({duration:e.duration(n.end_s-n.onset_s)}),n.left_bed&&!n.last&&s.night.leftBed,i?.via&&s.night.via({cause:Ko(i.via,s)}),r.length&&s.night.alsoPossible({causes:r.map(o).join(", ")})].filter(Boolean)}var Vo,Bi,Ds,qi=f(()=>{Be();Vo=900,Bi=300,Ds=n=>n?.certainty==="likely"});function Gi(n,t){return d`<div
    class="score"
    role="img"
    aria-label=${t.night.scoreOf({score:n})}
  >
    <svg viewBox="0 0 80 80">
      <linearGradient id="dusk">
        <stop offset="0" stop-color="var(--rem)" />
        <stop offset="1" stop-color="var(--deep)" />
      </linearGradient>
      <circle cx="40" cy="40" r="36.5" stroke="var(--rule)" />
      <circle
        cx="40"
        cy="40"
        r="36.5"
        stroke="url(#dusk)"
        pathLength="100"
        stroke-dasharray="${n} 100"
      />
    </svg>
    <b>${n}</b>
    <span class="quiet">${t.night.score}</span>
  </div>`}var Fi,Vi=f(()=>{A();Fi=$`
  .score {
    position: relative;
    display: grid;
    flex: none;
    place-content: center;
    width: 80px;
    height: 80px;
    text-align: center;
  }
  .score svg {
    position: absolute;
    transform: rotate(-90deg);
  }
  .score circle {
    fill: none;
    stroke-width: 7;
    stroke-linecap: round;
    transition: stroke-dasharray 0.5s;
  }
  .score b {
    font-size: 1.8rem;
    font-weight: 500;
    line-height: 1;
  }
  .score span {
    font-size: 0.78rem;
    line-height: 1.1;
  }
`});function Qo({summary:n,awakenings:t},e){let s=t.some(({last:r})=>!r),i=!(n.from_presence_only||n.vendor||e[0]?.kind==="add");return!n.doubt&&(s||i)}var Zi,Xo,Jo,_e,T,Ki,Yi,Xi,zs,Ls,Ji,Qi,er,tr,sr,nr,mt,ir=f(()=>{A();Be();Oe();bi();it();we();ve();ki();Ui();qi();Vi();Zi=4,Xo=90,Jo=6e4;mt=class extends M{constructor(){super();y(this,T);y(this,_e,new se(this));this.every(Jo,()=>m(this,_e).retry())}willUpdate(){let e=this.command("night",{start_s:this.startS});m(this,_e).load(this.connection,e,this.sleeper.revision)}render(){let{words:e}=this.locale,{value:s,error:i}=m(this,_e);if(i)return j(e,i,()=>m(this,_e).retry());if(!s)return q(e);let{night:r}=s;return d`<div class="stack ${r?"spread":""}">
      <div class="stack">
        ${r?g(this,T,Ki).call(this,s):g(this,T,Yi).call(this,s)}
        ${this.editing&&g(this,T,zs).call(this,s)?g(this,T,Ji).call(this,s):p}
        ${r?g(this,T,tr).call(this,s):p}
      </div>
      ${r?g(this,T,Xi).call(this,s):p}
    </div>`}};_e=new WeakMap,T=new WeakSet,Ki=function(e){return d`<div class="lead">
      ${g(this,T,Qi).call(this,e)}${g(this,T,er).call(this,e)}${yi(e,this.locale)}
    </div>`},Yi=function(e){let{words:s}=this.locale,i=g(this,T,Ls).call(this,e,s.edit.kinds.add,s.edit.kinds.add);return H("mdi:weather-night",s.notices.noNights,i)},Xi=function(e){let{locale:s}=this;return d`<div class="lead">
        <sleep-radar-night-chart
          .night=${e.night}
          .edits=${e.edits}
          .locale=${s}
          .label=${s.words.night.chart}
        ></sleep-radar-night-chart>
        ${_i(e.night.summary,s)}
      </div>
      ${g(this,T,sr).call(this,e)}`},zs=function({night:e,is_stored:s}){return this.sleeper.may_edit&&(!e||s)},Ls=function(e,s,i){return g(this,T,zs).call(this,e)?d`<button
      class="edit"
      title=${s}
      aria-label=${s}
      aria-expanded=${!!this.editing}
      @click=${()=>this.editing=!this.editing}
    >
      ${i}
    </button>`:p},Ji=function(e){let s=()=>{this.editing=!1,this.renderRoot.querySelector("button.edit").focus()};return d`<sleep-radar-night-editor
      .connection=${this.connection}
      .locale=${this.locale}
      .sleeper=${this.sleeper}
      .shown=${e}
      @edited=${({detail:i})=>this.startS=i??void 0}
      @close=${s}
    ></sleep-radar-night-editor>`},Qi=function(e){let{night:{summary:s},title:i,previous_s:r,next_s:o}=e,a=d`<ha-icon icon="mdi:pencil-outline"></ha-icon>`,{night:l}=this.locale.words,c=(u,h,v)=>d`<button
        aria-label=${v}
        aria-disabled=${u==null}
        @click=${()=>this.startS=u??this.startS}
      >
        <ha-icon icon="mdi:chevron-${h}"></ha-icon>
      </button>`;return d`<nav>
      <p class="quiet">
        <b>${l.titles[i]}</b>
        <span>${this.locale.dayRange(s.start_s,s.end_s)}</span>
      </p>
      ${g(this,T,Ls).call(this,e,this.locale.words.edit.title,a)}
      ${c(r,"left",l.previous)}
      ${c(o,"right",l.next)}
    </nav>`},er=function({night:e,edits:s,title:i,usual_sleep_s:r}){let{locale:o}=this,{words:a}=o,{total_sleep_s:l,score:c,doubt:u,from_presence_only:h}=e.summary,v=u||h?a.night.perhapsAsleep:a.night.asleep,b=i==="in_progress";return d`<div class="headline" aria-live="polite">
      <div class="lead">
        <h2>
          <strong
            >${v({duration:o.duration(l)})}</strong
          >
          ${Qo(e,s)?Wi(e,b,a):p}
        </h2>
        <p class="quiet">${Ii(e,r,o).join(" ")}</p>
      </div>
      ${c==null||b?p:Gi(c,a)}
    </div>`},tr=function({night:{summary:e,awakenings:s},title:i}){let{locale:r}=this,o=r.words.figures,a=i==="in_progress",l=a?s.length:e.awakenings;return Re([[o.fellAsleep,r.time(e.fell_asleep_s)],[o.woke,a?"\u2013":r.time(e.woke_s)],[o.inBed,r.duration(e.time_in_bed_s)],[o.latency,r.duration(e.latency_s)],[o.wakings,r.number(l)],[o.efficiency,r.percent(e.efficiency)],[o.lowestHeart,De(e.lowest_heart_bpm,c=>r.amount(c,r.words.bpm))],[o.variability,De(e.heart_variability_ms,c=>r.amount(c,"ms"))]])},sr=function({night:e,title:s}){let i=s==="in_progress",r=e.awakenings.filter(c=>i||!c.last||c.causes.length);if(!r.length)return p;let{words:o}=this.locale,a=r.length>Zi+1,l=[...r].sort((c,u)=>!c.causes.length-!u.causes.length).slice(0,a&&!this.unfolded?Zi:void 0).sort((c,u)=>c.onset_s-u.onset_s);return d`<section>
      <h3>${o.night.whatWokeYou}</h3>
      <ul>
        ${l.map(c=>g(this,T,nr).call(this,c,i))}
      </ul>
      ${a?d`<button
              class="more quiet"
              aria-expanded=${!!this.unfolded}
              @click=${()=>this.unfolded=!this.unfolded}
            >
              ${this.unfolded?o.showFewer:o.showAll({count:r.length})}
            </button>`:p}
    </section>`},nr=function(e,s){let{locale:i}=this,[r]=e.causes,o=()=>this.renderRoot.querySelector("sleep-radar-night-chart"),a=ji(e,s,i).join(" \xB7 "),{onset_s:l,earlier_by_s:c}=e,u=c>=Xo?i.timeRange(l-c,l):i.time(l);return d`<li>
      <button class="waking" @click=${()=>o().showWaking(e)}>
        <span class="bubble ${r?"":"plain"}">
          <ha-icon icon=${Ue(r)}></ha-icon>
        </span>
        <span class="cause">
          ${G(r,i.words)}
          <span class="quiet">${lt(a)}</span>
        </span>
        <time class="quiet">${u}</time>
      </button>
    </li>`},_(mt,"properties",{startS:{state:!0},unfolded:{state:!0},editing:{state:!0}}),_(mt,"styles",[M.styles,xi,Fi,$`
      nav .edit[aria-expanded="true"] {
        background: var(--rule);
      }
      nav {
        display: flex;
        align-items: center;
        margin: -4px -8px -4px 0;
      }
      nav p {
        display: flex;
        flex: 1;
        flex-wrap: wrap;
        column-gap: 8px;
      }
      nav b {
        color: var(--text);
        font-weight: 500;
      }
      nav button {
        display: grid;
        flex: none;
        place-items: center;
        width: 40px;
        padding: 0;
      }
      .headline {
        display: flex;
        align-items: start;
        justify-content: space-between;
        gap: 12px;
      }
      section h3 {
        margin-bottom: 4px;
      }
      .waking {
        display: flex;
        align-items: center;
        gap: 12px;
        width: calc(100% + 16px);
        margin: 0 -8px;
        padding: 6px 8px;
        border-radius: 12px;
        text-align: start;
      }
      .cause {
        display: grid;
        flex: 1;
      }
      time {
        white-space: nowrap;
      }
      .more {
        width: 100%;
      }
    `]);customElements.define("sleep-radar-night",mt)});var ea,rr,or=f(()=>{W();pe();ea={},rr=Y(class extends I{constructor(){super(...arguments),this.ot=ea}render(n,t){return t()}update(n,[t,e]){if(Array.isArray(t)){if(Array.isArray(this.ot)&&this.ot.length===t.length&&t.every((s,i)=>s===this.ot[i]))return L}else if(this.ot===t)return L;return this.ot=Array.isArray(t)?Array.from(t):t,this.render(t,e)}})});var ar=f(()=>{or()});function cr({nights:n,trends:t,now_s:e},s){let i=({woke_s:c})=>Math.round((s.wall(c)-t.wake_time_of_day_s)/Vt),r=Math.floor(s.wall(e)/Vt),o=Math.max(r,...n.map(i)),a=Math.min(o-gt+1,...n.map(i)),l=Array.from({length:o-a+1},(c,u)=>({midnightS:(a+u)*Vt,sleeps:[],sleepS:null,coughs:null}));for(let c of n){let u=l[i(c)-a],h=v=>s.wall(v)-u.midnightS;u.sleeps.push({bedS:h(c.start_s),asleepS:h(c.fell_asleep_s),wokeS:h(c.woke_s)}),u.sleepS+=c.total_sleep_s,c.coughs!=null&&(u.coughs+=c.coughs)}return l}var gt,Hs=f(()=>{$s();gt=7});var qe,ta,lr,sa,hr,na,ia,ra,N,wt,Ge,Qt,vt,dr,ur,pr,ft,mr=f(()=>{A();It();Ms();Hs();qe=3600,ta=44,lr=124,sa=64,hr=32,na=20,ia=16,ra=58,ft=class extends F{constructor(){super(...arguments);y(this,N);_(this,"inset",42);y(this,Ge,e=>this.inset+(e+.5)*m(this,N,wt))}get slots(){return this.days.length}willUpdate(e){e.has("days")&&(this.cursor=void 0)}describe(e){let{locale:s}=this,{words:i}=s,{midnightS:r,sleeps:o,sleepS:a,coughs:l}=this.days[e];return[`${s.weekday(r)} ${s.date(r)}`,...o.map(c=>`${s.clock(c.asleepS)} \u2013 ${s.clock(c.wokeS)}`),a==null?i.stages.unknown:s.duration(a),...l?[i.trends.coughs({count:l})]:[]].join(" \xB7 ")}draw(){let{locale:e,cursor:s,width:i}=this,{trends:r,chartHint:o}=e.words,a=-16,l=(x,R,w)=>{let O=a+ta;return a=O+R,k`<text class="value" y=${O-14}>${x}</text>${w(O,R)}`},c=(x,R)=>(w,O)=>g(this,N,ur).call(this,w,O,x,R),u={step:2*qe,colour:"var(--deep)",label:x=>e.duration(x)},h={step:5,colour:"var(--heart)",label:x=>e.number(x)},v=[l(r.timing,lr,x=>g(this,N,dr).call(this,x)),l(r.duration,sa,c("sleepS",u)),this.days.some(x=>x.coughs)?l(e.words.lanes.coughs,hr,c("coughs",h)):p],b=a+na,S=s!==void 0;return d`<p class="readout quiet">
        ${S?d`<b>${this.describe(s)}</b>`:o}
      </p>
      <div class="canvas" style=${$e({height:`${b}px`})}>
        <svg width=${i} height=${b} aria-hidden="true">
          ${S?k`<rect class="cursor" x=${m(this,Ge).call(this,s-.5)} y="18"
                width=${m(this,N,wt)} height=${a-14} rx="4" />`:p}
          ${v}${g(this,N,pr).call(this,b-2)}
        </svg>
      </div>`}};N=new WeakSet,wt=function(){return(this.width-this.inset)/this.slots},Ge=new WeakMap,Qt=function(e,s,i,r,o=1){let a=Math.min(ia,.62*m(this,N,wt));return k`<rect x=${m(this,Ge).call(this,e)-a/2} y=${s} width=${a}
      height=${Math.max(0,i-s)} rx=${Math.min(5,a/2)} fill=${r}
      opacity=${o} />`},vt=function(e,s){return k`<path class="rule" d="M${this.inset},${e}H${this.width}" />
      <text y=${e+4}>${s}</text>`},dr=function(e){let s=this.days.flatMap(c=>c.sleeps),i=Math.floor(Math.min(...s.map(c=>c.bedS))/qe),r=Math.ceil(Math.max(...s.map(c=>c.wokeS))/qe),o=c=>e+lr*(c/qe-i)/(r-i),a=Math.ceil((r-i)/5),l=Array.from({length:r-i+1},(c,u)=>i+u);return k`
      ${l.filter(c=>c%a===0).map(c=>g(this,N,vt).call(this,o(c*qe),this.locale.hour(c*qe)))}
      ${this.days.map(({sleeps:c},u)=>c.map(({bedS:h,asleepS:v,wokeS:b})=>[g(this,N,Qt).call(this,u,o(h),o(b),"var(--light)",.25),g(this,N,Qt).call(this,u,o(v),o(b),"var(--light)")]))}`},ur=function(e,s,i,{step:r,colour:o,label:a}){let l=Math.max(...this.days.map(h=>h[i])),c=Math.max(1,Math.ceil(l/r))*r,u=e+s;return k`${g(this,N,vt).call(this,e,a(c))}${g(this,N,vt).call(this,u,"0")}
      ${s>hr?g(this,N,vt).call(this,e+s/2,a(c/2)):p}
      ${this.days.map((h,v)=>{let b=Math.max(2,s*h[i]/c);return h[i]==null?p:g(this,N,Qt).call(this,v,u-b,u,o)})}`},pr=function(e){let{locale:s,days:i}=this,r=i.length<=gt+1,o=r?1:gt*Math.ceil(ra/m(this,N,wt)/gt);return i.map(({midnightS:a},l)=>{if((i.length-1-l)%o)return p;let c=Math.min(m(this,Ge).call(this,l),this.width-(r?0:18)),u=r?s.weekday(a):s.date(a);return k`<text x=${c} y=${e} text-anchor="middle">${u}</text>`})},_(ft,"properties",{days:{}}),_(ft,"styles",[F.styles,$`
      .cursor {
        fill: var(--rule);
      }
    `]);customElements.define("sleep-radar-trends-chart",ft)});function aa(n,t){let{trends:e}=t.words,s=i=>oa[n.quantity](i,t);return e.condition({quantity:e.quantities[n.quantity],low:s(n.low),high:s(n.high),duration:t.duration(60*Math.max(n.minutes_gained,1))})}function gr(n,t){if(!n?.length)return p;let{trends:e}=t.words,s=Math.max(...n.map(({nights:i})=>i));return d`<section>
    <h3>${e.conditions}</h3>
    ${n.map(i=>d`<p>${aa(i,t)}</p>`)}
    <p class="quiet">${e.conditionBasis({count:s})}</p>
  </section>`}var oa,fr=f(()=>{A();oa={temperature:(n,t)=>t.temperature(n),humidity:(n,t)=>t.percent(n/100),co2:(n,t)=>t.amount(n,"ppm"),sound:(n,t)=>t.amount(n,"dB")}});function Us(n,t){return new Date(t.wall(n)*1e3).toISOString().slice(0,10)}function la(n,t){let{changes:e}=t.words,{wakings_per_week_before:s,wakings_per_week_after:i}=n,r=e.nights({before:n.nights_before,after:n.nights_after});if(n.verdict==="cannot_tell_yet")return r;let o=n.change.source?e.added:e.all,[a,l]=[s,i].map(c=>t.number(c,1));return`${o({before:a,after:l})} ${r}`}function wr(n,t,e,s){let{changes:i}=e.words,{change:r,verdict:o}=n,a=o==="helped";return d`<li>
    <span class="bubble ${a?"good":"plain"}">
      <ha-icon icon=${a?"mdi:check":"mdi:wrench-outline"}></ha-icon>
    </span>
    <div class="lead">
      <p class="title">
        <span>
          ${t}
          <span class="quiet">${e.date(e.wall(r.time_s))}</span>
        </span>
        <span class="verdict ${a?"good":"quiet"}">
          ${i.verdicts[o]}
        </span>
      </p>
      ${r.note?d`<p>${r.note}</p>`:p}
      <p class="quiet">${la(n,e)}</p>
    </div>
    ${s?d`<button
            class="remove"
            aria-label=${i.remove}
            title=${i.remove}
            @click=${s}
          >
            <ha-icon icon="mdi:close"></ha-icon>
          </button>`:p}
  </li>`}function vr({locale:n,today:t,onSave:e,onCancel:s}){let{changes:i}=n.words;return d`<form class="change" @submit=${o=>{o.preventDefault(),e(Object.fromEntries(new FormData(o.target)))}}>
    <label class="quiet">
      ${i.date}
      <input type="date" name="date" value=${t} max=${t} required />
    </label>
    <label class="quiet">
      ${i.note}
      <input type="text" name="note" maxlength=${ca} />
    </label>
    <div>
      <button type="submit" class="offer">${i.save}</button>
      <button type="button" @click=${s}>${i.cancel}</button>
    </div>
  </form>`}var ca,$r,br=f(()=>{A();ca=200;$r=$`
  .change,
  .change label {
    display: grid;
    gap: 2px;
  }
  form.change {
    gap: 8px;
    margin-top: 8px;
  }
  .change label:has(:focus-visible) {
    outline: 0;
  }
  .change input {
    min-width: 0;
    min-height: 40px;
    padding: 0 10px;
    border: 1px solid var(--rule);
    border-radius: 8px;
    background: var(--well);
    color: var(--text);
    font: inherit;
  }
  .remove {
    flex: none;
    width: 40px;
    margin: -8px -8px 0;
    padding: 0;
    color: var(--quiet);
  }
`});function _r(n,t){if(!n?.length)return p;let{trends:e}=t.words,s=n.length-1,i=-Bs/yr,r=Math.max(...n.slice(i),.01),o=Math.max(...n,r),a=n.map((u,h)=>`${h},${$t*(1-u/o)}`).join(" "),l=n.slice(0,i-2),c=e.responseSaid({before:t.percent(l.reduce((u,h)=>u+h)/l.length),after:t.percent(r)});return d`<figure class="response quiet">
    <figcaption>
      <span>${e.response}</span><b>${t.percent(o)}</b>
    </figcaption>
    <svg
      viewBox="0 0 ${s} ${$t}"
      preserveAspectRatio="none"
      role="img"
      aria-label=${c}
    >
      ${k`<polygon points="0,${$t} ${a} ${s},${$t}" />
        <polyline points=${a} />
        <line x1=${i} x2=${i} y1="0" y2=${$t} />`}
    </svg>
    <div class="axis" aria-hidden="true">
      <span>−${t.duration(-Bs)}</span>
      <span>+${t.duration(Bs+s*yr)}</span>
    </div>
  </figure>`}var Bs,yr,$t,xr,kr=f(()=>{A();Bs=-120,yr=20,$t=100;xr=$`
  figure.response {
    margin: 8px 0;
    font-size: 0.82rem;
  }
  .response figcaption,
  .response .axis {
    display: flex;
    justify-content: space-between;
    gap: 8px;
  }
  .response b {
    flex: none;
    font-weight: 500;
  }
  .response svg {
    width: 100%;
    height: 44px;
    margin: 4px 0 2px;
  }
  .response polygon {
    fill: color-mix(in srgb, var(--awake) 22%, transparent);
  }
  .response polyline,
  .response line {
    fill: none;
    stroke: var(--awake);
    stroke-width: 2;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .response line {
    stroke: var(--room);
    stroke-width: 1;
    stroke-dasharray: 3 3;
  }
`});function ua({wakings_per_week:n,minutes_per_week:t},e){let{trends:s}=e.words,i=(o,a)=>Object.fromEntries(Object.entries(o).map(([l,c])=>[l,a(c)])),r=n.mean<2?1:0;return d`<p>
    ${s.cost(i(n,o=>e.number(o,r)))}
    ${t?s.costMinutes(i(t,o=>e.duration(60*Math.round(o)))):p}
  </p>`}var ha,da,C,yt,Sr,Ar,Er,Ws,Is,bt,Tr=f(()=>{A();Be();ve();fr();br();kr();ha=3,da="anything";bt=class extends M{constructor(){super(...arguments);y(this,C)}render(){let{locale:e}=this,{trends:s}=e.words,{disturbers:i,conditions:r}=this.answer.trends,o=i.filter(({passes:l})=>l),a=i.filter(l=>!l.passes&&!l.is_effect&&l.twin_of==null).slice(0,ha);return d`<div class="stack">
      <section class="disturbers">
        <h3>${s.disturbers}</h3>
        ${o.length?p:d`<p class="quiet">${s.noDisturber}</p>`}
        <ul>
          ${[...o,...a].map(l=>g(this,C,Sr).call(this,l))}
        </ul>
      </section>
      ${g(this,C,Er).call(this)} ${gr(r,e)}
    </div>`}updated(e){e.has("marking")&&this.renderRoot.querySelector("input")?.focus()}};C=new WeakSet,yt=function(){return this.answer.changes??[]},Sr=function(e){let{locale:s}=this,{trends:i}=s.words,{passes:r,occurrences:o,wakings:a,expected:l}=e,c=l<.5?i.underOne:s.number(l),u=m(this,C,yt).find(({change:x})=>x.source===e.source),h=r&&u?.verdict==="helped",[v,b,S]=h?["good","good",i.cured]:r?["","",i.proven]:["plain","quiet",i.unproven];return d`<li>
      <span class="bubble ${v}">
        <ha-icon icon=${Ue(e)}></ha-icon>
      </span>
      <div class="lead">
        <p class="title">
          <span>
            ${G(e,s.words)}
            <span class="quiet">${Kt(e,s)}</span>
          </span>
          <span class="verdict ${b}">${S}</span>
        </p>
        <p class="quiet">
          ${i.evidence({occurrences:o,wakings:a,chance:c})}
          ${e.screened?i.found({count:e.suspects}):p}
        </p>
        ${r&&!h?g(this,C,Ar).call(this,e):p}
      </div>
    </li>`},Ar=function(e){let{locale:s}=this,{advice:i,changes:r}=s.words,{source:o,action:a}=e;return d`${_r(e.profile,s)}
      ${e.cost?ua(e.cost,s):p}
      <p>${i[e.advice]??i.other}</p>
      ${o?g(this,C,Ws).call(this,`${o} ${a}`,r.mark,o):p}`},Er=function(){let{locale:e,sleeper:s}=this,{changes:i}=e.words;if(!m(this,C,yt).length&&!s.may_edit)return p;let r=o=>{let{source:a,time_s:l}=o.change,c=this.answer.trends.disturbers.find(v=>v.source===a),u=o.name??(c?G(c,e.words):i.other),h=()=>g(this,C,Is).call(this,a,{date:Us(l,e),remove:!0});return wr(o,u,e,s.may_edit&&h)};return d`<section class="changes">
      ${m(this,C,yt).length?d`<h3>${i.title}</h3>`:p}
      <ul>
        ${m(this,C,yt).map(r)}
      </ul>
      ${g(this,C,Ws).call(this,da,i.markOther)}
      ${this.error&&!this.marking?d`<p role="alert">${this.error}</p>`:p}
    </section>`},Ws=function(e,s,i){if(!this.sleeper.may_edit)return p;let r=o=>Object.assign(this,{marking:o,error:void 0});return this.marking!==e?d`<button class="offer" @click=${()=>r(e)}>
        ${s}
      </button>`:d`${vr({locale:this.locale,today:Us(this.answer.now_s,this.locale),onSave:o=>g(this,C,Is).call(this,i,o),onCancel:()=>r(void 0)})}
    ${this.error?d`<p role="alert">${this.error}</p>`:p}`},Is=async function(e,s){try{await this.connection.sendMessagePromise({type:"call_service",domain:"sleep_radar",service:"mark_change",service_data:{device_id:this.sleeper.id,...e?{suspect:e}:{},...s}}),this.marking=this.error=void 0}catch(i){this.error=i.message??this.locale.words.notices.failed[0]}},_(bt,"properties",{answer:{},marking:{state:!0},error:{state:!0}}),_(bt,"styles",[M.styles,xr,$r,$`
      li {
        display: flex;
        gap: 12px;
        margin-top: 14px;
      }
      li .lead {
        flex: 1;
        align-content: start;
        gap: 0;
        min-width: 0;
        line-height: 1.4;
      }
      .title {
        display: flex;
        align-items: baseline;
        justify-content: space-between;
        gap: 8px;
      }
      .verdict {
        --tint: var(--awake);
        flex: none;
        font-size: 0.85rem;
      }
      .verdict:not(.quiet) {
        padding: 1px 9px;
        border-radius: 12px;
        background: color-mix(in srgb, var(--tint) 22%, var(--paper));
        font-weight: 500;
      }
      .bubble.good,
      .verdict.good {
        --tint: var(--good);
      }
      .offer {
        justify-self: start;
        margin-top: 8px;
        background: var(--well);
      }
      [role="alert"] {
        color: var(--bad);
      }
    `]);customElements.define("sleep-radar-disturbers",bt)});var pa,ma,ga,re,oe,Mr,Nr,Cr,_t,Or=f(()=>{A();ar();Oe();Wt();it();we();ve();mr();Hs();Tr();pa=[7,30,90],ma=1800,ga=3600,_t=class extends M{constructor(){super();y(this,oe);y(this,re,new se(this));this.days=30}willUpdate(){let e=this.command("trends",{days:this.days});m(this,re).load(this.connection,e,this.sleeper.revision)}render(){let{locale:e}=this,{words:s}=e,{value:i}=m(this,re),r=i?.nights.length?i.trends:void 0;return d`<div class="stack ${r?"spread":""}">
      <div class="stack top">
        ${nt({name:"span",label:s.trends.span,options:pa.map(o=>[o,s.trends.nights({count:o})]),selected:this.days,onSelect:o=>this.days=o})}
        ${r?g(this,oe,Nr).call(this,r):g(this,oe,Mr).call(this)}
      </div>
      ${r?d`<sleep-radar-trends-chart
                .days=${rr([i,e],()=>cr(i,e))}
                .locale=${e}
                .label=${s.trends.chart}
              ></sleep-radar-trends-chart>
              <div class="stack">
                <sleep-radar-disturbers
                  .connection=${this.connection}
                  .locale=${e}
                  .sleeper=${this.sleeper}
                  .answer=${i}
                ></sleep-radar-disturbers
                >${g(this,oe,Cr).call(this,r.coughs)}
              </div>`:p}
    </div>`}};re=new WeakMap,oe=new WeakSet,Mr=function(){let{words:e}=this.locale,{value:s,error:i}=m(this,re);return i?j(e,i,()=>m(this,re).retry()):s?H("mdi:chart-bar",e.notices.noTrends):q(e)},Nr=function(e){let{locale:s}=this,{trends:i,figures:r}=s.words,{doubted:o}=m(this,re).value,a=e.irregularity_s,l=a<=ma?"regular":a<=ga?"fair":"loose";return d`<div class="lead">
        <h2>
          <strong
            >${i.average({duration:s.duration(e.total_sleep_s)})}</strong
          >
          ${a==null?p:i.rhythm[l]}
        </h2>
        <p class="quiet">
          ${i.basis({count:e.nights})}
          ${o?i.leftOut({count:o}):p}
          ${i.sleepTrend[e.total_sleep_trend]}
        </p>
      </div>
      ${Re([[r.bedtime,s.clock(e.bedtime_of_day_s)],[r.woke,s.clock(e.wake_time_of_day_s)],[r.regularity,De(a,c=>`\xB1${s.duration(c)}`)],[s.words.night.score,De(e.score,c=>s.number(c))],[r.wakings,s.number(e.awakenings,1)],[r.efficiency,s.percent(e.efficiency)]])}`},Cr=function({per_night:e,count:s,advice:i}){if(!e)return p;let{locale:r}=this,{words:o}=r;return d`<section>
      <h3>${o.lanes.coughs}</h3>
      <p>
        ${o.trends.coughsPerNight({number:r.number(e,1)})}
        ${o.trends.coughTrend[s]}
        ${i.map(a=>o.advice[a]).join(" ")}
      </p>
    </section>`},_(_t,"properties",{days:{state:!0}}),_(_t,"styles",[M.styles,$`
      /* The disturbers are the longest part, so they get a column of their own. */
      @container (min-width: 760px) {
        .spread {
          grid-template-columns: repeat(2, minmax(0, 1fr));
        }
        .spread > :nth-child(2) {
          grid-area: 2 / 1;
        }
        .spread > :nth-child(3) {
          grid-area: 1 / 2 / 3;
        }
      }
      .top {
        gap: 16px;
      }
      .choice.span {
        justify-self: start;
        padding: 0;
        background: none;
        font-size: 0.92rem;
      }
      .choice.span label:has(:checked) {
        background: var(--rule);
      }
    `]);customElements.define("sleep-radar-trends",_t)});var Pr,xt,kt,ae,Rr,Dr,zr,xe,Lr=f(()=>{A();Lt();xn();Tn();Oe();Hn();ni();$s();ir();Wt();we();Ut();Or();Pr={night:et`sleep-radar-night`,trends:et`sleep-radar-trends`,live:et`sleep-radar-live`,health:et`sleep-radar-health`},xe=class extends z{constructor(){super(...arguments);y(this,ae);y(this,xt);y(this,kt,new Ce(this,({sleepers:e})=>{this.sleepers=e}))}static getStubConfig(){return{}}setConfig(e){fs(e),this.config=e,this.view=e.view??Me[0]}set hass(e){let{locale:s,config:i}=m(this,xt)??{};(e.locale!==s||e.config!==i)&&(this.locale=new Ft(e)),P(this,xt,e),this.connection=e.connection,this.toggleAttribute("dark",!!e.themes.darkMode)}getCardSize(){return 16}getGridOptions(){return{columns:12,min_columns:12}}willUpdate(){this.connection&&m(this,kt).follow(this.connection,{type:"sleep_radar/sleepers"})}render(){return!this.config||!this.locale?p:d`<ha-card><div class="stack">${g(this,ae,Rr).call(this)}</div></ha-card>`}};xt=new WeakMap,kt=new WeakMap,ae=new WeakSet,Rr=function(){let{words:e}=this.locale,{error:s}=m(this,kt);if(!this.sleepers)return s?j(e,s):q(e);let i=this.config.sleeper,r=this.sleepers.filter(({id:c})=>!i||c===i);if(!r.length){let c=i?e.notices.sleeperGone:e.notices.noBed;return H("mdi:bed-outline",c)}let o=r.find(({id:c})=>c===this.sleeperId)??r[0],a=Me.filter(c=>c!=="health"||o.has_health),l=a.includes(this.view)?this.view:a[0];return d`<header>
        ${g(this,ae,Dr).call(this,r,o)}
        ${nt({name:"view",label:e.editor.labels.view,options:a.map(c=>[c,e.views[c]]),selected:l,onSelect:c=>this.view=c})}
      </header>
      ${Ae(o.id,yn`<${Pr[l]}
          .connection=${this.connection}
          .locale=${this.locale}
          .sleeper=${o}
        ></${Pr[l]}>`)}`},Dr=function(e,s){let i=l=>e.filter(c=>c.name===l).length>1,r=({name:l,bed:c})=>i(l)?`${l} \xB7 ${c}`:l,o=nt({name:"sleeper",label:this.locale.words.editor.labels.sleeper,options:e.map(l=>[l.id,r(l)]),selected:s.id,onSelect:l=>this.sleeperId=l}),a=d`<span class="name">${s.name}</span>`;return d`<div class="who">
      ${e.length>1?o:a}${g(this,ae,zr).call(this,e,s)}
    </div>`},zr=function(e,{bed:s,simulated:i}){let{words:r}=this.locale;return i?d`<span class="simulated" title=${r.simulatedHint}
        >${r.simulated}</span
      >`:e.some(a=>a.bed!==s)?d`<span class="bed quiet">${s}</span>`:p},_(xe,"properties",{config:{state:!0},connection:{state:!0},locale:{state:!0},sleepers:{state:!0},sleeperId:{state:!0},view:{state:!0}}),_(xe,"getConfigForm",En),_(xe,"styles",[Mn,Pe,Bt,Ht,$`
      ha-card {
        display: block;
        container-type: inline-size;
        background-image: radial-gradient(
          120% 300px at 100% 0,
          color-mix(in srgb, var(--light) 11%, transparent),
          transparent
        );
      }
      .stack {
        gap: 12px;
        padding: 12px 16px 20px;
      }
      header,
      .who {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 8px;
        min-width: 0;
      }
      header {
        flex-wrap: wrap;
      }
      .who {
        flex: 1 1 100%;
        min-height: 40px;
      }
      .choice.sleeper {
        min-width: 0;
        padding: 0;
        background: none;
      }
      .choice.sleeper label {
        flex-grow: 0;
        max-width: 12em;
      }
      .choice.sleeper label:has(:checked) {
        background: var(--text);
        color: var(--paper);
      }
      .choice.view {
        flex: 1;
      }
      .choice.view label {
        padding: 0 6px;
      }
      .name {
        font-size: 1.15rem;
        font-weight: 500;
      }
      .bed {
        flex: 1 1 0;
        text-align: end;
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .simulated {
        flex: none;
        padding: 1px 9px;
        border: 1px dashed var(--quiet);
        border-radius: 12px;
        color: var(--quiet);
        font-size: 0.85rem;
      }
      @container (min-width: 760px) {
        .stack {
          gap: 20px;
          padding: 20px 28px 28px;
        }
        .who {
          flex: 0 1 auto;
        }
        .choice.view {
          flex: 0 1 380px;
        }
      }
    `])});function fa(n){this._$AN!==void 0?(es(this),this._$AM=n,Hr(this)):this._$AM=n}function wa(n,t=!1,e=0){let s=this._$AH,i=this._$AN;if(i!==void 0&&i.size!==0)if(t)if(Array.isArray(s))for(let r=e;r<s.length;r++)St(s[r],!1),es(s[r]);else s!=null&&(St(s,!1),es(s));else St(this,n)}var St,es,Hr,va,ts,Ur=f(()=>{ms();pe();pe();St=(n,t)=>{let e=n._$AN;if(e===void 0)return!1;for(let s of e)s._$AO?.(t,!1),St(s,t);return!0},es=n=>{let t,e;do{if((t=n._$AM)===void 0)break;e=t._$AN,e.delete(n),n=t}while(e?.size===0)},Hr=n=>{for(let t;t=n._$AM;n=t){let e=t._$AN;if(e===void 0)t._$AN=e=new Set;else if(e.has(n))break;e.add(n),va(t)}};va=n=>{n.type==zt.CHILD&&(n._$AP??=wa,n._$AQ??=fa)},ts=class extends I{constructor(){super(...arguments),this._$AN=void 0}_$AT(t,e,s){super._$AT(t,e,s),Hr(this),this.isConnected=t._$AU}_$AO(t,e=!0){t!==this.isConnected&&(this.isConnected=t,t?this.reconnected?.():this.disconnected?.()),e&&(St(this,t),es(this))}setValue(t){if(fn(this._$Ct))this._$Ct._$AI(t,this);else{let e=[...this._$Ct._$AH];e[this._$Ci]=t,this._$Ct._$AI(e,this,0)}}disconnected(){}reconnected(){}}});var js,Br,Wr=f(()=>{W();Ur();pe();js=new WeakMap,Br=Y(class extends ts{render(n){return p}update(n,[t]){let e=t!==this.G;return e&&this.rt(void 0),(e||this.lt!==this.ct)&&(this.G=t,this.ht=n.options?.host,this.rt(this.ct=n.element)),p}rt(n){if(this.G!==void 0)if(this.isConnected||(n=void 0),typeof this.G=="function"){let t=this.ht??globalThis,e=js.get(t);e===void 0&&(e=new WeakMap,js.set(t,e)),e.get(this.G)!==void 0&&this.G.call(this.ht,void 0),e.set(this.G,n),n!==void 0&&this.G.call(this.ht,n)}else this.G.value=n}get lt(){return typeof this.G=="function"?js.get(this.ht??globalThis)?.get(this.G):this.G?.value}disconnected(){this.lt===this.ct&&this.rt(void 0)}reconnected(){this.rt(this.ct)}})});var Ir=f(()=>{Wr()});var $a,Fe,jr=f(()=>{A();Ir();st();$a=n=>n?.setConfig({}),Fe=class extends z{render(){let{hass:t,narrow:e}=this;return t?d`<header>
        <ha-menu-button .hass=${t} .narrow=${e}></ha-menu-button>
        <h1>${tt(t.locale.language).title}</h1>
      </header>
      <main>
        <sleep-radar-card ${Br($a)} .hass=${t}></sleep-radar-card>
      </main>`:d``}};_(Fe,"properties",{hass:{},narrow:{}}),_(Fe,"styles",$`
    :host {
      display: block;
      min-height: 100vh;
      background: var(--primary-background-color);
    }
    header {
      position: sticky;
      top: 0;
      z-index: 2;
      display: flex;
      align-items: center;
      box-sizing: border-box;
      height: var(--header-height, 56px);
      padding: 0 12px;
      border-bottom: var(--app-header-border-bottom);
      background: var(--app-header-background-color);
      color: var(--app-header-text-color);
    }
    h1 {
      margin: 0 12px;
      font-size: 20px;
      font-weight: 400;
    }
    main {
      max-width: 1280px;
      margin: 0 auto;
      padding: clamp(8px, 2vw, 24px);
    }
  `)});var ya={};function ba(n,t){let e=n.entities[t];if(e?.platform!=="sleep_radar")return null;let i=n.devices[e.device_id]?.via_device_id?{sleeper:e.device_id}:{};return{config:{type:`custom:${qs}`,...i}}}var qs,qr=f(()=>{Lr();jr();st();qs="sleep-radar-card";customElements.define(qs,xe);customElements.define("sleep-radar-panel",Fe);(window.customCards??=[]).push({type:qs,name:"Sleep Radar",get description(){return Te().editor.description},preview:!0,getEntitySuggestion:ba})});var _a=["home-assistant","hc-main"];Promise.race(_a.map(n=>customElements.whenDefined(n))).then(()=>{customElements.get("sleep-radar-card")||Promise.resolve().then(()=>(qr(),ya))});
